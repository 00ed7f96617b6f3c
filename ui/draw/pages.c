/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/pages.h"

#include "core/io/file.h"
#include "core/model/error.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>

/* A4, in points. */
#define PAPER_WIDTH 595.28
#define PAPER_HEIGHT 841.89
#define MARGIN 50.0
#define SCALE ((PAPER_WIDTH - 2 * MARGIN) / CP_PAGE_WIDTH)
#define PAGE_HEIGHT ((PAPER_HEIGHT - 2 * MARGIN) / SCALE)
#define GAP 6.0

static cairo_status_t
append(void *content, const unsigned char *data, unsigned int length)
{
    g_string_append_len(content, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

CpPages *
cp_pages_new(const char *title)
{
    CpPages *pages = g_new0(CpPages, 1);
    pages->content = g_string_new(NULL);
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append, pages->content, PAPER_WIDTH, PAPER_HEIGHT);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    pages->cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_translate(pages->cr, MARGIN, MARGIN);
    cairo_scale(pages->cr, SCALE, SCALE);
    return pages;
}

static PangoLayout *
lay_out(const CpPages *pages, const char *markup)
{
    PangoLayout *layout = pango_cairo_create_layout(pages->cr);
    PangoFontDescription *font = pango_font_description_from_string("STIXGeneral, Serif 16px");
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_width(layout, (int)CP_PAGE_WIDTH * PANGO_SCALE);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_markup(layout, markup, -1);
    return layout;
}

static void
turn(CpPages *pages)
{
    g_autofree char *number = g_strdup_printf("%d", ++pages->number);
    g_autoptr(PangoLayout) layout = lay_out(pages, number);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    cp_set_colour(pages->cr, cp_palette_get(FALSE, FALSE).faint, 1);
    cairo_move_to(pages->cr, 0, PAGE_HEIGHT + 20);
    pango_cairo_show_layout(pages->cr, layout);
    cairo_show_page(pages->cr);
    pages->y = 0;
}

gboolean
cp_pages_save(CpPages *pages, const char *path, GError **error)
{
    turn(pages);
    const cairo_status_t status = cairo_status(pages->cr);
    cairo_surface_finish(cairo_get_target(pages->cr));
    cairo_destroy(pages->cr);
    g_autoptr(GString) content = pages->content;
    g_free(pages);
    if (status != CAIRO_STATUS_SUCCESS)
        return cp_fail(error, CP_ERROR_FILE, _("The picture cannot be drawn: %s"),
                       cairo_status_to_string(status));
    return cp_file_save(path, content->str, (gssize)content->len, error);
}

void
cp_pages_keep(CpPages *pages, double height)
{
    if (pages->y > 0 && pages->y + height > PAGE_HEIGHT)
        turn(pages);
}

void
cp_pages_write(CpPages *pages, const char *markup)
{
    g_autoptr(PangoLayout) layout = lay_out(pages, markup);
    for (GSList *line = pango_layout_get_lines_readonly(layout); line; line = line->next) {
        PangoRectangle extent;
        pango_layout_line_get_pixel_extents(line->data, NULL, &extent);
        cp_pages_keep(pages, extent.height);
        cp_set_colour(pages->cr, cp_palette_get(FALSE, FALSE).ink, 1);
        cairo_move_to(pages->cr, 0, pages->y - extent.y);
        pango_cairo_show_layout_line(pages->cr, line->data);
        pages->y += extent.height;
    }
    cairo_new_path(pages->cr);
    pages->y += GAP;
}

void
cp_pages_print(CpPages *pages, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    cp_pages_write(pages, markup);
}

void
cp_pages_begin_figure(CpPages *pages, double complex size)
{
    const double scale = fmin(1, fmin(CP_PAGE_WIDTH / creal(size), PAGE_HEIGHT / cimag(size)));
    cp_pages_keep(pages, scale * cimag(size));
    cairo_save(pages->cr);
    cairo_translate(pages->cr, (CP_PAGE_WIDTH - scale * creal(size)) / 2, pages->y);
    cairo_scale(pages->cr, scale, scale);
    pages->y += scale * cimag(size) + 2 * GAP;
}

void
cp_pages_end_figure(CpPages *pages)
{
    cairo_restore(pages->cr);
}
