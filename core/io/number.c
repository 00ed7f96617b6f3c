/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/number.h"

#include <math.h>

#define NO_BREAK_SPACE "\u00A0"
#define MINUS_SIGN "\u2212"

CpNumber
cp_number_format(double value)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    CpNumber number;
    for (gsize f = 0; f < G_N_ELEMENTS(formats); f++) {
        g_ascii_formatd(number.text, sizeof number.text, formats[f], value == 0 ? 0 : value);
        if (g_ascii_strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

/* Spreadsheets and web pages add spaces that do not break. */
static const char *
skip_blanks(const char *text)
{
    while (strncmp(text += strspn(text, " \t\r\n"), NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) == 0)
        text += strlen(NO_BREAK_SPACE);
    return text;
}

const char *
cp_number_scan(const char *text, double *value)
{
    text = skip_blanks(text);
    const gboolean typeset = strncmp(text, MINUS_SIGN, strlen(MINUS_SIGN)) == 0 &&
                             g_ascii_isdigit(text[strlen(MINUS_SIGN)]);
    text += typeset ? strlen(MINUS_SIGN) : 0;
    /* Only these characters, so that "nan", "inf" and "0x10" are no numbers. */
    g_autofree char *digits = g_strndup(text, strspn(text, "0123456789+-.,eE"));
    g_strdelimit(digits, ",", '.');
    char *end = NULL;
    *value = (typeset ? -1 : 1) * g_ascii_strtod(digits, &end);
    return end > digits && isfinite(*value) ? text + (end - digits) : NULL;
}

gboolean
cp_number_parse(const char *text, double *value)
{
    const char *rest = cp_number_scan(text, value);
    return rest && *skip_blanks(rest) == '\0';
}
