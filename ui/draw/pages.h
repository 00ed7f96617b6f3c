/* pages.h: paragraphs and figures that flow down the pages of a PDF.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/typesetter.h"

/* Of the text, in the pixels that the painters use. */
#define CP_PAGE_WIDTH 760.0

typedef struct {
    cairo_t *cr;
    GString *content;
    double y;
    int number;
} CpPages;

CpPages *cp_pages_new(const char *title);

/* Frees `pages`. Fails with CP_ERROR_FILE. */
gboolean cp_pages_save(CpPages *pages, const char *path, GError **error);

/* Turns the page unless `height` is left on it. */
void cp_pages_keep(CpPages *pages, double height);

void cp_pages_write(CpPages *pages, const char *markup);

/* The same for a format whose arguments are plain text. */
void cp_pages_print(CpPages *pages, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Between these, `cr` draws a figure of `size`, centred, and shrunk if it must be. */
void cp_pages_begin_figure(CpPages *pages, double complex size);
void cp_pages_end_figure(CpPages *pages);
