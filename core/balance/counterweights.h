/* counterweights.h: the masses that balance a mechanism in place of springs.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/stage.h"

typedef struct {
    int link, pivot;         /* its arm starts at this joint of this link */
    double complex position; /* in the saved pose, m */
    double mass;             /* kg */
} CpCounterweight;

typedef struct {
    int count;
    CpCounterweight *weights;
    double mass;        /* of them all, kg */
    double moving_mass; /* of the links and payloads that they balance, kg */
} CpCounterweights;

/* Exact, each `arm` metres from its pivot, and carrying each other's weight. They take the places
 * of the springs of whichever preference makes them lightest. `ideal` has no rods or posts. Fails
 * with CP_ERROR_IMPOSSIBLE. */
CpCounterweights *cp_counterweights_new(const CpDesign *design, const CpStage *ideal, double arm,
                                        GError **error);

/* The design's b, or the first of its doubles at which counterweights carry their own weight; b if
 * none does. */
double cp_counterweights_choose_arm(const CpDesign *design, const CpStage *ideal);

void cp_counterweights_free(CpCounterweights *counterweights);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpCounterweights, cp_counterweights_free)
