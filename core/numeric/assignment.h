/* assignment.h: gives each row a column of its own at the least total cost.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

/* `costs` is finite and stored row by row, with no fewer columns than rows. Returns each row's
 * column; free with g_free(). */
int *cp_assign(const double *costs, int n_rows, int n_columns);
