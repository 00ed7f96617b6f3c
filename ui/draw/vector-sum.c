/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/vector-sum.h"

#include "ui/draw/camera.h"
#include "ui/draw/labels.h"
#include "ui/draw/symbols.h"

#include <glib/gi18n-lib.h>

#define KEY_WIDTH 175.0
#define LINE_HEIGHT 23.0

typedef struct {
    const char *symbol;
    double complex from, to;
    CpColour colour;
} Arrow;

static void
write_line(cairo_t *cr, CpTypesetter *typesetter, double complex size, int line, const char *markup)
{
    cp_text_draw(cr, typesetter, CP_FONT_MATH, markup,
                 CMPLX(creal(size) - KEY_WIDTH, cimag(size) / 2 + (line - 1.5) * LINE_HEIGHT),
                 CMPLX(0, 0.5));
}

void
cp_vector_sum_paint(cairo_t *cr, double complex size, const CpEquation *equation,
                    const CpStrike *strike, CpTypesetter *typesetter, CpPalette palette)
{
    const CpSymbol *keeper = &equation->columns[strike->keeper];
    const CpSymbol *merged = &equation->columns[strike->index];
    g_autofree char *first = cp_text_symbol("w", keeper->id);
    g_autofree char *second = cp_text_symbol("w", merged->id);
    g_autofree char *sum = cp_text_symbol("w", "e");
    const Arrow arrows[] = {
        {first, 0, strike->kept, cp_palette_link(&palette, keeper->source)},
        {second, strike->kept, strike->sum, cp_palette_link(&palette, merged->source)},
        {sum, 0, strike->sum, palette.ink},
    };
    CpBounds bounds = {TRUE, 0, 0};
    cp_bounds_add(&bounds, strike->kept);
    cp_bounds_add(&bounds, strike->sum);
    CpCamera camera = {.size = size - KEY_WIDTH};
    cp_camera_fit(&camera, bounds, CMPLX(30, 18));

    g_autoptr(CpLabels) labels = cp_labels_new(typesetter, camera.size, NULL);
    for (int a = 2; a >= 0; a--) {
        const double complex from = cp_camera_to_screen(&camera, arrows[a].from);
        const double complex to = cp_camera_to_screen(&camera, arrows[a].to);
        cp_trace_arrow(cr, from, to);
        cp_stroke(cr, arrows[a].colour, 1, a == 2 ? 3 : 2);
        cp_labels_avoid_line(labels, from, to);
    }
    for (int a = 0; a < 3; a++) {
        g_autofree char *line = g_strdup_printf(_("|%s| = %.4g kg m"), arrows[a].symbol,
                                                cabs(arrows[a].to - arrows[a].from));
        cp_set_colour(cr, arrows[a].colour, 1);
        cp_labels_place(labels, cr, CP_FONT_MATH, arrows[a].symbol,
                        cp_camera_to_screen(&camera, (arrows[a].from + arrows[a].to) / 2), 4);
        write_line(cr, typesetter, size, a, line);
    }
    g_autofree char *between = g_strdup_printf(
        "Δ<i>φ</i> = %.1f°", fabs(cp_degrees(carg(strike->merged * conj(strike->kept)))));
    write_line(cr, typesetter, size, 3, between);
}
