/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/typesetter.h"

#define MAX_KEPT 3000
#define WRAP_WIDTH 320

struct CpTypesetter {
    PangoContext *context;
    GHashTable *layouts[3]; /* per font, by markup */
};

CpTypesetter *
cp_typesetter_new(void)
{
    CpTypesetter *typesetter = g_new0(CpTypesetter, 1);
    typesetter->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    /* Unhinted, a layout is right at every scale and on paper. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(typesetter->context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(typesetter->context, FALSE);
    for (gsize font = 0; font < G_N_ELEMENTS(typesetter->layouts); font++)
        typesetter->layouts[font] =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    return typesetter;
}

void
cp_typesetter_free(CpTypesetter *typesetter)
{
    if (!typesetter)
        return;
    for (gsize font = 0; font < G_N_ELEMENTS(typesetter->layouts); font++)
        g_hash_table_unref(typesetter->layouts[font]);
    g_object_unref(typesetter->context);
    g_free(typesetter);
}

static PangoLayout *
lay_out(CpTypesetter *typesetter, CpFont font, const char *markup)
{
    static const char *const fonts[] = {
        [CP_FONT_PLAIN] = "Cantarell, Sans 13px",
        [CP_FONT_SMALL] = "Cantarell, Sans 11.5px",
        [CP_FONT_MATH] = "STIXGeneral, STIX, Serif 16px",
    };
    PangoLayout *layout = g_hash_table_lookup(typesetter->layouts[font], markup);
    if (layout)
        return layout;
    if (g_hash_table_size(typesetter->layouts[font]) > MAX_KEPT)
        g_hash_table_remove_all(typesetter->layouts[font]);

    layout = pango_layout_new(typesetter->context);
    PangoFontDescription *description = pango_font_description_from_string(fonts[font]);
    pango_layout_set_font_description(layout, description);
    pango_font_description_free(description);
    pango_layout_set_width(layout, font == CP_FONT_MATH ? -1 : WRAP_WIDTH * PANGO_SCALE);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_markup(layout, markup, -1);
    g_hash_table_insert(typesetter->layouts[font], g_strdup(markup), layout);
    return layout;
}

double complex
cp_text_size(CpTypesetter *typesetter, CpFont font, const char *markup)
{
    int width = 0;
    int height = 0;
    pango_layout_get_size(lay_out(typesetter, font, markup), &width, &height);
    return CMPLX(width, height) / PANGO_SCALE;
}

void
cp_text_draw(cairo_t *cr, CpTypesetter *typesetter, CpFont font, const char *markup,
             double complex at, double complex anchor)
{
    const double complex size = cp_text_size(typesetter, font, markup);
    cairo_move_to(cr, round(creal(at) - creal(anchor) * creal(size)),
                  round(cimag(at) - cimag(anchor) * cimag(size)));
    pango_cairo_show_layout(cr, lay_out(typesetter, font, markup));
    cairo_new_path(cr);
}

char *
cp_text_symbol(const char *letter, const char *subscript)
{
    return g_markup_printf_escaped("<i>%s</i><span size='72%%' rise='-2600'>%s</span>", letter,
                                   subscript);
}
