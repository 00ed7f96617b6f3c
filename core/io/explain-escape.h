/* explain-escape.h: any text as LaTeX that plain pdflatex typesets, and never obeys.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

/* For running text. Accented Latin and Greek letters are set as such; a character that TeX's
 * standard fonts lack is set as its code point, [U+D55C]. */
void cp_latex_append_text(GString *latex, const char *text);

/* For a subscript in mathematics, braces included. No line can break there, so in the first, text
 * that would not fit on one loses its middle. */
void cp_latex_append_subscript(GString *latex, const char *text);
void cp_latex_append_whole_subscript(GString *latex, const char *text);

/* About how many characters wide the text is set. */
int cp_latex_measure(const char *text);
