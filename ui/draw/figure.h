/* figure.h: the shapes of a linkage's parts in the saved pose, for painting and for picking.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/balancer.h"
#include "core/model/graph.h"
#include "core/motion/cycle.h"

/* A convex polygon, counter-clockwise. A bar has two corners and a block one. */
typedef struct {
    int count;
    double complex *corners;
} CpOutline;

typedef struct {
    double low, high; /* from the block's seat along the slide, m */
} CpGuide;

typedef struct {
    const CpLinkage *linkage;
    CpGraph *graph;
    CpOutline
        *frames; /* per link: round its pins and free ends; its edges are the link's lengths */
    CpOutline *bodies; /* per link: what is drawn, which also reaches payloads and tracers */
    CpGuide *guides;   /* per joint: how far a slide travels */
} CpFigure;

/* Borrows `linkage`. `cycle` may be NULL. */
CpFigure *cp_figure_new(const CpLinkage *linkage, const CpCycle *cycle);
void cp_figure_free(CpFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpFigure, cp_figure_free)

/* Of everything that is drawn, in the saved pose and through `cycle`. Both may be NULL. */
CpBounds cp_figure_bounds(const CpFigure *figure, const CpBalancer *balancer, const CpCycle *cycle);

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
