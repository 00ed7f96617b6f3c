/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/hull.h"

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
cp_hull_wrap(CpOutline *points, double tolerance)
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
