/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/sweep-csv.h"

#include "core/io/number.h"

static void
append_title(GString *line, const char *prefix, const char *id)
{
    g_autoptr(GString) title = g_string_new(id);
    const char *quote = strpbrk(id, "\",") ? "\"" : "";
    g_string_replace(title, "\"", "\"\"", 0);
    g_string_append_printf(line, "%s%s%s%s,", quote, prefix, title->str, quote);
}

static void
append_number(GString *line, double value)
{
    g_string_append(line, cp_number_format(value).text);
    g_string_append_c(line, ',');
}

void
cp_sweep_csv_header(const CpLinkage *mechanism, const CpDrive *drive, GString *line)
{
    for (int d = 0; d < drive->count; d++)
        append_title(line, "input_", mechanism->joints[drive->joints[d]].id);
    g_string_append(line, "gravity_J,springs_J,total_J,");
    for (int j = 0; j < mechanism->n_joints; j++) {
        append_title(line, "x_", mechanism->joints[j].id);
        append_title(line, "y_", mechanism->joints[j].id);
    }
    line->str[line->len - 1] = '\n';
}

/* Fifteen digits drop the rounding that the trip through radians adds to a driver's degrees. */
static void
append_input(GString *line, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    append_number(line, g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", value), NULL));
}

void
cp_sweep_csv_row(const CpLinkage *mechanism, const CpDrive *drive, const CpSweepRow *row,
                 GString *line)
{
    for (int d = 0; d < drive->count; d++)
        append_input(line,
                     row->inputs[d] * cp_drive_file_unit(&mechanism->joints[drive->joints[d]]));
    append_number(line, row->gravity);
    append_number(line, row->springs);
    append_number(line, row->gravity + row->springs);
    for (int j = 0; j < mechanism->n_joints; j++) {
        const double complex point = cp_pose_joint(row->pose, &mechanism->joints[j]);
        append_number(line, creal(point));
        append_number(line, cimag(point));
    }
    line->str[line->len - 1] = '\n';
}
