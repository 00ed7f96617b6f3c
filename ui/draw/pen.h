/* pen.h: cairo's paths, with points as complex numbers.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/plane.h"
#include "ui/draw/palette.h"

static inline void
cp_move_to(cairo_t *cr, double complex point)
{
    cairo_move_to(cr, creal(point), cimag(point));
}

static inline void
cp_line_to(cairo_t *cr, double complex point)
{
    cairo_line_to(cr, creal(point), cimag(point));
}

static inline void
cp_segment(cairo_t *cr, double complex from, double complex to)
{
    cp_move_to(cr, from);
    cp_line_to(cr, to);
}

static inline void
cp_circle(cairo_t *cr, double complex centre, double radius)
{
    cairo_new_sub_path(cr);
    cairo_arc(cr, creal(centre), cimag(centre), radius, 0, 2 * G_PI);
}

static inline void
cp_rounded_box(cairo_t *cr, double complex corner, double complex size, double radius)
{
    radius = fmin(radius, fmin(creal(size), cimag(size)) / 2);
    cairo_new_sub_path(cr);
    for (int quarter = 0; quarter < 4; quarter++) {
        const double x = quarter == 0 || quarter == 3 ? creal(size) - radius : radius;
        const double y = quarter < 2 ? cimag(size) - radius : radius;
        cairo_arc(cr, creal(corner) + x, cimag(corner) + y, radius, quarter * G_PI_2,
                  (quarter + 1) * G_PI_2);
    }
    cairo_close_path(cr);
}

static inline void
cp_stroke(cairo_t *cr, CpColour colour, double alpha, double width)
{
    cp_set_colour(cr, colour, alpha);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

static inline void
cp_stroke_dashed(cairo_t *cr, CpColour colour, double alpha, double width)
{
    cairo_set_dash(cr, (double[]){2 + width, 3 + 2 * width}, 2, 0);
    cp_stroke(cr, colour, alpha, width);
    cairo_set_dash(cr, NULL, 0, 0);
}

static inline void
cp_fill(cairo_t *cr, CpColour colour, double alpha)
{
    cp_set_colour(cr, colour, alpha);
    cairo_fill(cr);
}

/* Two discs, which cairo fills much faster than it strokes a circle. Leaves `edge` as the colour.
 */
static inline void
cp_ring(cairo_t *cr, double complex centre, double radius, CpColour inside, CpColour edge,
        double width)
{
    cp_circle(cr, centre, radius + width / 2);
    cp_fill(cr, edge, 1);
    cp_circle(cr, centre, radius - width / 2);
    cp_fill(cr, inside, 1);
    cp_set_colour(cr, edge, 1);
}

static inline void
cp_fill_and_stroke(cairo_t *cr, CpColour inside, CpColour edge, double width)
{
    cp_set_colour(cr, inside, 1);
    cairo_fill_preserve(cr);
    cp_stroke(cr, edge, 1, width);
}
