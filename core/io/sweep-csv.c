/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/sweep-csv.h"

#include "core/io/csv.h"

void
cp_sweep_csv_header(const CpLinkage *mechanism, const CpDrive *drive, GString *line)
{
    for (int d = 0; d < drive->count; d++)
        cp_csv_printf(line, "input_%s", mechanism->joints[drive->joints[d]].id);
    g_string_append(line, "gravity_J,springs_J,total_J,");
    for (int j = 0; j < mechanism->n_joints; j++) {
        cp_csv_printf(line, "x_%s", mechanism->joints[j].id);
        cp_csv_printf(line, "y_%s", mechanism->joints[j].id);
    }
    cp_csv_end_row(line);
}

/* Fifteen digits drop the rounding that the trip through radians adds to a driver's degrees. */
static void
append_input(GString *line, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    cp_csv_number(line, g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", value), NULL));
}

void
cp_sweep_csv_row(const CpLinkage *mechanism, const CpDrive *drive, const CpSweepRow *row,
                 GString *line)
{
    for (int d = 0; d < drive->count; d++)
        append_input(line,
                     row->inputs[d] * cp_drive_file_unit(&mechanism->joints[drive->joints[d]]));
    cp_csv_number(line, row->gravity);
    cp_csv_number(line, row->springs);
    cp_csv_number(line, row->gravity + row->springs);
    for (int j = 0; j < mechanism->n_joints; j++) {
        const double complex point = cp_pose_joint(row->pose, &mechanism->joints[j]);
        cp_csv_number(line, creal(point));
        cp_csv_number(line, cimag(point));
    }
    cp_csv_end_row(line);
}
