/* The Hungarian method: each row enters by the shortest path, in reduced costs, to a free column.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/numeric/assignment.h"

#include <glib.h>
#include <math.h>

typedef struct {
    double price, distance;
    int row;    /* that has it, or -1 */
    int before; /* the column before it on the path, or -1 */
    gboolean settled;
} Column;

/* Returns the free column that ends the path from `entering`. */
static int
find_path(const double *costs, int n_columns, Column *columns, int entering)
{
    for (int c = 0; c < n_columns; c++) {
        columns[c].distance = (double)INFINITY;
        columns[c].settled = FALSE;
    }
    int last = -1;
    for (int row = entering; row >= 0; row = columns[last].row) {
        const double *own = &costs[(gsize)row * n_columns];
        const double base =
            last < 0 ? 0 : columns[last].distance - (own[last] + columns[last].price);
        int nearest = -1;
        for (int c = 0; c < n_columns; c++) {
            Column *column = &columns[c];
            if (column->settled)
                continue;
            if (base + own[c] + column->price < column->distance) {
                column->distance = base + own[c] + column->price;
                column->before = last;
            }
            if (nearest < 0 || column->distance < columns[nearest].distance)
                nearest = c;
        }
        last = nearest;
        columns[last].settled = TRUE;
    }
    return last;
}

int *
cp_assign(const double *costs, int n_rows, int n_columns)
{
    g_return_val_if_fail(n_rows <= n_columns, NULL);

    g_autofree Column *columns = g_new0(Column, n_columns + 1);
    for (int c = 0; c < n_columns; c++)
        columns[c].row = -1;
    for (int row = 0; row < n_rows; row++) {
        const int end = find_path(costs, n_columns, columns, row);
        for (int c = 0; c < n_columns; c++)
            if (columns[c].settled)
                columns[c].price += columns[end].distance - columns[c].distance;
        for (int c = end; c >= 0; c = columns[c].before)
            columns[c].row = columns[c].before < 0 ? row : columns[columns[c].before].row;
    }
    int *chosen = g_new0(int, n_rows + 1);
    for (int c = 0; c < n_columns; c++)
        if (columns[c].row >= 0)
            chosen[columns[c].row] = c;
    return chosen;
}
