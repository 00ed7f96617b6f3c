/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/counterbalance.h"

#include "ui/draw/symbols.h"

#define N_BENDS 16

double
cp_counterbalance_girth(const CpCamera *camera, const CpCounterbalanceLayout *layout)
{
    return CLAMP(0.36 * cabs(layout->pin - layout->pivot) * camera->scale, 4, 16);
}

static void
trace_box(cairo_t *cr, double complex from, double complex to, double complex across)
{
    cp_segment(cr, from + across, to + across);
    cp_line_to(cr, to - across);
    cp_line_to(cr, from - across);
    cairo_close_path(cr);
}

/* Unlike an extension spring it has no straight ends: it bears on the seat and the cap. */
static void
trace_spring(cairo_t *cr, double complex from, double complex to, double complex across)
{
    cp_move_to(cr, from + across);
    for (int bend = 1; bend <= N_BENDS; bend++)
        cp_line_to(cr, from + (to - from) * bend / N_BENDS + (bend % 2 ? -across : across));
}

void
cp_counterbalance_paint(cairo_t *cr, const CpCamera *camera, const CpPalette *palette,
                        const CpCounterbalanceLayout *layout, CpCounterbalanceLook look,
                        CpLabels *labels)
{
    const double complex pivot = cp_camera_to_screen(camera, layout->pivot);
    const double complex pin = cp_camera_to_screen(camera, layout->pin);
    const double complex slider = cp_camera_to_screen(camera, layout->slider);
    const double complex seat = cp_camera_to_screen(camera, layout->seat);
    const double complex cap = cp_camera_to_screen(camera, layout->cap);
    const double complex end = cp_camera_to_screen(camera, layout->end);
    const double girth = cp_counterbalance_girth(camera, layout);
    const double complex along = cp_unit(end - pivot);
    const double complex across = girth * cp_left_of(along);
    const double complex mouth = pivot + (cabs(slider - pin) - cabs(pin - pivot)) * along;
    const double bar = 1 + girth / 5;

    cp_segment(cr, pivot, mouth);
    cp_stroke_dashed(cr, look.housing, 0.8, 1);
    trace_box(cr, mouth, end + bar * along, across);
    cp_fill_and_stroke(cr, palette->paper, look.housing, 1.3 * palette->weight);
    cp_segment(cr, seat + across, seat - across);
    cp_stroke(cr, look.housing, 1, bar);
    cp_segment(cr, slider, cap);
    cp_stroke(cr, palette->ink, 0.5, bar / 2);
    if (!look.off) {
        trace_spring(cr, seat, cap, 0.7 * across);
        cp_stroke(cr, look.spring, 1, (1 + girth / 14) * palette->weight);
    }
    cp_segment(cr, cap + 0.75 * across, cap - 0.75 * across);
    cp_stroke(cr, palette->ink, 0.85, bar);
    trace_box(cr, slider - 0.7 * girth * along, slider + 0.7 * girth * along, 0.75 * across);
    cp_fill_and_stroke(cr, palette->paper, palette->ink, 1.2 * palette->weight);
    cp_segment(cr, pin, slider);
    cp_stroke(cr, palette->ink, 0.7, bar);
    cp_segment(cr, pivot, pin);
    cp_stroke(cr, look.crank, 1, bar + 1.5);
    cp_draw_pin(cr, palette, pin, 2 + girth / 6);
    cp_draw_pin(cr, palette, slider, 1.2 + girth / 6);

    if (!labels)
        return;
    cp_labels_avoid_line(labels, pivot, pin);
    cp_labels_avoid_line(labels, pin, slider);
    for (int side = -1; side <= 1; side++)
        cp_labels_avoid_line(labels, mouth + side * across, end + side * across);
}
