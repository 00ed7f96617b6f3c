/* stock-cells.h: what the headings, units and numbers in a table of springs mean.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

typedef enum {
    CP_COLUMN_RATE,
    CP_COLUMN_TENSION,
    CP_COLUMN_MAX_FORCE,
    CP_COLUMN_FREE_LENGTH,
    CP_COLUMN_MAX_LENGTH,
    CP_COLUMN_TRAVEL,
    CP_COLUMN_QUANTITY,
    CP_COLUMN_NAME,
    CP_N_COLUMNS, /* also: none of these */
} CpColumn;

typedef struct {
    CpColumn column;
    double unit; /* in SI units; 0 if the heading names none that suits */
} CpHeading;

CpHeading cp_heading_read(const char *text);

/* What the unit, which may be in brackets, is worth; 0 if that column has no such unit. */
double cp_column_unit(CpColumn column, const char *text);

typedef enum {
    CP_DECIMAL_POINT = 1,
    CP_DECIMAL_COMMA = 2,
} CpDecimalMarks;

typedef struct {
    CpDecimalMarks marks; /* with which it can be read; 0 if it is no number */
    double with_point, with_comma;
    const char *rest; /* what follows the number */
} CpNumeral;

/* Reads the start of `text` both ways: "1,250" is 1250 with a decimal point, and 1.25 without. */
CpNumeral cp_numeral_read(const char *text);
