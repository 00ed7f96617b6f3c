/* sparsest.h: the point of a space of balancers with the fewest springs.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/space.h"

/* What a spring on each class costs. */
typedef struct {
    const double *price; /* per class: stiffness per moment */
    const int *distance; /* per class: parallelograms to its nearest pin; -1 if it can have none */
} CpSpringCosts;

typedef struct {
    int springs, distance;
    double stiffness;
} CpScore;

CpScore cp_score_of(const CpSpace *space, const CpSpringCosts *costs);

/* By springs, then by their distances, then by stiffness. */
gboolean cp_score_beats(CpScore a, CpScore b);

/* The space's entries, the furthest from an upright first. Free with g_free(). */
int *cp_sparsest_order(const CpSpace *space, const CpSpringCosts *costs);

/* Narrows the space to the set of zero moments with the best score. It spends `work`, counted in
 * operations, and returns FALSE if that ran out before every set was tried. */
gboolean cp_sparsest_find(CpSpace *space, const CpSpringCosts *costs, double *work);
