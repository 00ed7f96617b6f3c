/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/model/outline.h"

#include "core/model/linkage.h"

static int
compare_points(const void *a, const void *b)
{
    const double complex difference = *(const double complex *)a - *(const double complex *)b;
    const double key = creal(difference) != 0 ? creal(difference) : cimag(difference);
    return (key > 0) - (key < 0);
}

static gboolean
turns_left(double complex a, double complex b, double complex c)
{
    return cp_cross(b - a, c - a) > 0;
}

/* Drops the corners that lie on the way between their neighbours, within `tolerance`. */
static void
drop_flat_corners(CpOutline *outline, double tolerance)
{
    for (int c = outline->count - 1; c >= 0 && outline->count > 1; c--) {
        const double complex on_way = cp_nearest_on_segment(
            outline->corners[c], cp_outline_corner(outline, c + outline->count - 1),
            cp_outline_corner(outline, c + 1));
        if (cabs(outline->corners[c] - on_way) <= tolerance)
            CP_REMOVE(outline->corners, outline->count, c);
    }
}

/* Andrew's monotone chain. */
CpOutline
cp_outline_wrap(CpOutline *points, double tolerance)
{
    const int n = points->count;
    CpOutline hull = {0, g_new0(double complex, 2 * n + 1)};
    if (n == 0)
        return hull;
    qsort(points->corners, n, sizeof(double complex), compare_points);
    for (int step = 0, floor = 1; step < 2 * n - 1; step++) {
        const double complex next = points->corners[step < n ? step : 2 * n - 2 - step];
        floor = step == n ? hull.count : floor;
        while (hull.count > floor &&
               !turns_left(hull.corners[hull.count - 2], hull.corners[hull.count - 1], next))
            hull.count--;
        hull.corners[hull.count++] = next;
    }
    hull.count -= hull.count > 1;
    drop_flat_corners(&hull, tolerance);
    return hull;
}

double
cp_outline_measure(const CpOutline *outline, double complex *centre)
{
    double length = 0;
    double complex sum = 0;
    for (int e = 0; e < cp_outline_count_edges(outline); e++) {
        const double complex from = outline->corners[e];
        const double complex to = cp_outline_corner(outline, e + 1);
        length += cabs(to - from);
        sum += cabs(to - from) * (from + to) / 2;
    }
    if (centre)
        *centre = outline->count > 2
                      ? sum / length
                      : (outline->corners[0] + outline->corners[MAX(outline->count - 1, 0)]) / 2;
    return length;
}

double complex
cp_outline_nearest(const CpOutline *outline, double complex point, int *edge)
{
    double complex nearest = outline->corners[0];
    gboolean inside = outline->count > 2;
    int best = 0;
    for (int e = 0; e < cp_outline_count_edges(outline); e++) {
        const double complex to = cp_outline_corner(outline, e + 1);
        const double complex on_edge = cp_nearest_on_segment(point, outline->corners[e], to);
        inside = inside && turns_left(outline->corners[e], to, point);
        if (cabs(on_edge - point) < cabs(nearest - point)) {
            nearest = on_edge;
            best = e;
        }
    }
    if (edge)
        *edge = best;
    return inside ? point : nearest;
}
