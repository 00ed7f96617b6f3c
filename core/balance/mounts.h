/* mounts.h: puts each class's spring on the pin that takes the fewest parallelograms.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/balancer.h"

/* Per class, the parallelograms to the nearest pin of a link that may have a spring; -1 if it has
 * no such pin, or does not turn. Free with g_free(). */
int *cp_mounts_measure(const CpLinkage *mechanism, const CpMobility *mobility);

/* A balancer with a spring for each class whose `moment` is not 0. Parallelograms end only on
 * joints that `only` marks, unless that is NULL; they must be able to reach every such class. */
CpBalancer *cp_mounts_build(const CpDesign *design, const CpLinkage *mechanism,
                            const CpMobility *mobility, const double complex *moment,
                            const gboolean *only);
