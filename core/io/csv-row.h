/* csv-row.h: builds a line of CSV, cell by cell.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

/* Each appends a cell and a comma. The text is quoted where it must be. */
void cp_csv_add_text(GString *line, const char *format, ...) G_GNUC_PRINTF(2, 3);
void cp_csv_add_number(GString *line, double value);

/* Turns the last comma into the end of the line. */
void cp_csv_end_row(GString *line);
