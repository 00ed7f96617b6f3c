/* outline.h: the convex shape round a link's points.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/plane.h"

/* A convex polygon, counter-clockwise. A bar has two corners and a block one. */
typedef struct {
    int count;
    double complex *corners;
} CpOutline;

/* The hull of `points`, which it sorts. Free its corners with g_free(). */
CpOutline cp_outline_wrap(CpOutline *points, double tolerance);

static inline int
cp_outline_count_edges(const CpOutline *outline)
{
    return outline->count > 2 ? outline->count : MAX(outline->count - 1, 0);
}

static inline double complex
cp_outline_corner(const CpOutline *outline, int index)
{
    return outline->corners[index % outline->count];
}

/* The length of all edges, and their centre. */
double cp_outline_measure(const CpOutline *outline, double complex *centre);

/* The edge nearest to `point`, and the point on it; `point` itself if that is inside. */
double complex cp_outline_nearest(const CpOutline *outline, double complex point, int *edge);
