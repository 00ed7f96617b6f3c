/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/coil.h"

#include "ui/draw/symbols.h"

#include <glib/gi18n-lib.h>

#define MARGIN 24.0
#define CAPTION 34.0 /* pixels below a coil, for its dimension */
#define GAP 14.0

/* The far half of each turn is fainter. The coil's axis runs right from `from`. */
static void
paint_turns(cairo_t *cr, const CpCoil *coil, double scale, double complex from, double span,
            CpColour colour)
{
    const int halves = (int)round(2 * coil->total_coils);
    const double complex radius = CMPLX(0, coil->diameter / 2 * scale);
    for (int near = 0; near < 2; near++) {
        for (int half = near; half < halves; half += 2)
            cp_segment(cr, from + span * half / halves + (near ? -radius : radius),
                       from + span * (half + 1) / halves + (near ? radius : -radius));
        cp_stroke(cr, colour, near ? 1 : 0.4, fmax(0.5, 0.8 * coil->wire * scale));
    }
}

static void
paint_state(cairo_t *cr, const CpScene *scene, const CpCoil *coil, double scale,
            double complex from, double length, CpColour colour, const char *caption)
{
    const double wire = coil->wire * scale;
    const double radius = coil->diameter / 2 * scale;
    const double complex to = from + length * scale;
    const double end = coil->kind == CP_COIL_EXTENSION ? 2 * radius - wire / 2 : wire / 2;
    paint_turns(cr, coil, scale, from + end, length * scale - 2 * end, colour);
    if (coil->kind == CP_COIL_EXTENSION) {
        cp_circle(cr, from + radius - wire / 2, radius);
        cp_circle(cr, to - radius + wire / 2, radius);
        cp_stroke(cr, colour, 1, fmax(0.5, 0.8 * wire));
    }
    const double complex below = CMPLX(0, radius + 12);
    cp_segment(cr, from, from + below + CMPLX(0, 5));
    cp_segment(cr, to, to + below + CMPLX(0, 5));
    cp_trace_arrow(cr, (from + to) / 2 + below, from + below);
    cp_trace_arrow(cr, (from + to) / 2 + below, to + below);
    cp_stroke(cr, scene->palette.faint, 1, scene->palette.weight);
    g_autofree char *markup = g_markup_escape_text(caption, -1);
    cp_set_colour(cr, scene->palette.ink, 1);
    cp_text_draw(cr, scene->typesetter, CP_FONT_PLAIN, markup, from + below + CMPLX(0, 7), 0);
}

void
cp_coil_paint(cairo_t *cr, const CpScene *scene, const CpCoil *coil, CpColour colour)
{
    const double complex size = scene->camera.size;
    const double outside = coil->diameter + coil->wire;
    const double longest = fmax(coil->free_length, coil->loaded_length);
    const double scale = fmin(fmax(creal(size) - 2 * MARGIN, 10) / longest,
                              fmax(cimag(size) / 2 - CAPTION - GAP, 10) / outside);
    const double pitch = outside * scale + CAPTION + GAP;
    const double complex first =
        CMPLX((creal(size) - longest * scale) / 2, (cimag(size) - pitch - CAPTION) / 2);

    g_autofree char *rest = cp_units_format(scene->units, CP_QUANTITY_LENGTH, coil->free_length, 4);
    g_autofree char *loaded =
        cp_units_format(scene->units, CP_QUANTITY_LENGTH, coil->loaded_length, 4);
    g_autofree char *across = cp_units_format(scene->units, CP_QUANTITY_LENGTH, outside, 4);
    g_autofree char *force = cp_units_format(scene->units, CP_QUANTITY_FORCE, coil->max_force, 4);
    g_autofree char *upper = g_strdup_printf(_("%s free, ⌀ %s outside"), rest, across);
    g_autofree char *lower = g_strdup_printf(_("%s at %s"), loaded, force);
    cairo_save(cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    paint_state(cr, scene, coil, scale, first, coil->free_length, colour, upper);
    paint_state(cr, scene, coil, scale, first + CMPLX(0, pitch), coil->loaded_length, colour,
                lower);
    cairo_restore(cr);
}
