/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/desks/exports.h"

#include "core/io/csv.h"
#include "core/io/file.h"
#include "core/model/error.h"
#include "ui/draw/picture.h"

#include <glib/gi18n-lib.h>

#define CHART_SIZE CMPLX(640, 360)

void
cp_desk_paint(cairo_t *cr, const CpReport *report, const CpDrawing *drawing, CpEasel *easel,
              double complex size)
{
    easel->palette = report->palette;
    easel->units = report->units;
    easel->position = report->desk->position;
    easel->state = report->state;
    easel->camera.size = size;
    if (easel->camera.scale == 0 || !(easel->steered || easel->held))
        cp_camera_fit(&easel->camera, drawing->bounds,
                      CMPLX(fmin(64, creal(size) / 9), fmin(40, cimag(size) / 9)));
    if (easel->handles)
        g_array_set_size(easel->handles, 0);
    cairo_save(cr);
    drawing->paint(cr, easel, drawing->data);
    cairo_restore(cr);
}

typedef struct {
    const CpReport *report;
    const CpDrawing *drawing;
} Print;

static void
print_drawing(cairo_t *cr, double complex size, gconstpointer data)
{
    const Print *print = data;
    g_autoptr(CpTypesetter) typesetter = cp_typesetter_new();
    CpEasel easel = {.typesetter = typesetter};
    cp_desk_paint(cr, print->report, print->drawing, &easel, size);
}

/* A column's unit is that of its first number. */
static CpQuantity
column_quantity(const CpTable *table, guint column)
{
    for (guint c = column; c < table->cells->len; c += table->n_columns)
        if (g_array_index(table->cells, CpCell, c).numeric)
            return g_array_index(table->cells, CpCell, c).quantity;
    return CP_QUANTITY_NUMBER;
}

static char *
table_csv(const CpTable *table)
{
    GString *csv = g_string_new(NULL);
    for (guint c = 0; c < table->cells->len; c++) {
        const CpCell *cell = &g_array_index(table->cells, CpCell, c);
        const CpQuantity quantity = column_quantity(table, c % table->n_columns);
        if (c < (guint)table->n_columns)
            cp_csv_column(csv, cell->text, quantity);
        else if (cell->numeric && cell->quantity == quantity)
            cp_csv_number(csv, cell->value);
        else
            cp_csv_text(csv, cell->text);
        if ((c + 1) % table->n_columns == 0)
            cp_csv_end_row(csv);
    }
    return g_string_free(csv, FALSE);
}

static gboolean
save_exhibit(const CpReport *report, const CpExhibit *exhibit, const char *path, GError **error)
{
    g_autofree char *name = g_ascii_strdown(path, -1);
    if (g_str_has_suffix(name, ".csv")) {
        g_autofree char *csv =
            exhibit->chart ? cp_chart_csv(exhibit->chart) : table_csv(exhibit->table);
        return cp_file_save(path, csv, -1, error);
    }
    if (exhibit->table)
        return cp_fail(error, CP_ERROR_FILE, _("A table’s name must end in .csv"));
    g_autoptr(CpTypesetter) typesetter = cp_typesetter_new();
    CpChart chart = *exhibit->chart;
    chart.still = TRUE;
    const CpChartView view = {&chart, 0, report->units, report->palette, typesetter};
    return cp_picture_save(path, CHART_SIZE, cp_chart_paint, &view, error);
}

gboolean
cp_desk_export(CpDesk *desk, const char *key, const char *path, GError **error)
{
    /* A report of its own, in the colours for paper. */
    g_autoptr(CpReport) report =
        desk->report ? cp_report_new(desk, cp_palette_get(FALSE, FALSE)) : NULL;
    for (guint d = 0; report && d < report->drawings->len; d++) {
        const Print print = {report, &g_array_index(report->drawings, CpDrawing, d)};
        if (g_str_equal(print.drawing->key, key))
            return cp_picture_save(path, CP_PICTURE_SIZE, print_drawing, &print, error);
    }
    for (guint e = 0; report && e < report->exhibits->len; e++)
        if (g_str_equal(g_array_index(report->exhibits, CpExhibit, e).key, key))
            return save_exhibit(report, &g_array_index(report->exhibits, CpExhibit, e), path,
                                error);
    return cp_fail(error, CP_ERROR_INPUT, _("This page has no “%s” to use now"), key);
}
