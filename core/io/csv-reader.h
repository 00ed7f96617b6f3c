/* csv-reader.h: splits the rows of a CSV file.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

#define CP_CSV_MAX_CELLS 1000 /* in a row */

typedef struct {
    const char *rest; /* of text from cp_text_decode() */
    char separator;
    int lines_read;
    int line;         /* on which the last row began */
    GPtrArray *cells; /* of the last row, without quotes or outer white space */
} CpCsv;

CpCsv cp_csv_open(const char *text, char separator);
void cp_csv_close(CpCsv *csv);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CpCsv, cp_csv_close)

/* Reads the next row that has anything in it, and drops its empty cells at the end. FALSE at the
 * end of the text, or with CP_ERROR_FILE and the line. */
gboolean cp_csv_next(CpCsv *csv, GError **error);

/* "" beyond the row's end, or for a negative column. */
const char *cp_csv_cell(const CpCsv *csv, int column);
