/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/csv-row.h"

#include "core/io/number.h"

void
cp_csv_add_text(GString *line, const char *format, ...)
{
    g_autoptr(GString) text = g_string_new(NULL);
    va_list arguments;
    va_start(arguments, format);
    g_string_vprintf(text, format, arguments);
    va_end(arguments);
    const char *quote = strpbrk(text->str, "\",\r\n") ? "\"" : "";
    g_string_replace(text, "\"", "\"\"", 0);
    g_string_append_printf(line, "%s%s%s,", quote, text->str, quote);
}

void
cp_csv_add_number(GString *line, double value)
{
    g_string_append(line, cp_number_format(value).text);
    g_string_append_c(line, ',');
}

void
cp_csv_end_row(GString *line)
{
    line->str[line->len - 1] = '\n';
}
