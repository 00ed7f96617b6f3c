/* plane.h: points and vectors of the plane, as complex numbers.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <complex.h>
#include <glib.h>
#include <math.h>

/* glibc defines CMPLX for GCC only. */
#ifndef CMPLX
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#endif

static inline double
cp_radians(double degrees)
{
    return degrees * (G_PI / 180);
}

static inline double
cp_degrees(double radians)
{
    return radians * (180 / G_PI);
}

static inline double
cp_dot(double complex a, double complex b)
{
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

static inline double
cp_cross(double complex a, double complex b)
{
    return creal(a) * cimag(b) - cimag(a) * creal(b);
}

/* A quarter turn counter-clockwise. */
static inline double complex
cp_left_of(double complex v)
{
    return CMPLX(-cimag(v), creal(v));
}

static inline double complex
cp_turn(double radians)
{
    return CMPLX(cos(radians), sin(radians));
}

/* Along x for the zero vector, so that a degenerate drawing still has a direction. */
static inline double complex
cp_unit(double complex v)
{
    const double length = cabs(v);
    return length > 0 ? v / length : 1;
}

/* Exact at multiples of 90°, where a level guide must feel no gravity at all. */
static inline double complex
cp_direction(double degrees)
{
    const double within_turn = fmod(degrees, 360);
    const double quarters = round(within_turn / 90);
    double complex direction = cp_turn(cp_radians(within_turn - 90 * quarters));
    for (int i = ((int)quarters + 4) % 4; i > 0; i--)
        direction = cp_left_of(direction);
    return direction;
}

static inline double complex
cp_nearest_on_segment(double complex point, double complex from, double complex to)
{
    const double squared = cp_dot(to - from, to - from);
    const double along = squared > 0 ? cp_dot(point - from, to - from) / squared : 0;
    return from + CLAMP(along, 0, 1) * (to - from);
}

/* An upright rectangle that grows to hold points. Starts as {0}, which is empty. */
typedef struct {
    gboolean filled;
    double complex low, high;
} CpBounds;

static inline void
cp_bounds_add(CpBounds *bounds, double complex point)
{
    if (!bounds->filled)
        *bounds = (CpBounds){TRUE, point, point};
    bounds->low =
        CMPLX(fmin(creal(bounds->low), creal(point)), fmin(cimag(bounds->low), cimag(point)));
    bounds->high =
        CMPLX(fmax(creal(bounds->high), creal(point)), fmax(cimag(bounds->high), cimag(point)));
}
