/* uprights.h: the parallelograms that keep a post upright on a moving pivot.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/tree.h"
#include "core/motion/mobility.h"

typedef struct {
    int link;
    int from, to;          /* joints of `link`; the upright is carried from one to the other */
    double complex offset; /* of the rod from the link, m; it never turns */
} CpParallelogram;

/* For every pin, the way from the ground: along `tree`, or round a slide whose guide turns. */
typedef struct CpUprights CpUprights;

/* Borrows `linkage`. */
CpUprights *cp_uprights_new(const CpLinkage *linkage, const CpMobility *mobility,
                            const CpTree *tree);

/* The same by the shortest ways, through only the joints that `only` marks unless that is NULL. */
CpUprights *cp_uprights_new_shortest(const CpLinkage *linkage, const CpMobility *mobility,
                                     const gboolean *only);
void cp_uprights_free(CpUprights *uprights);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpUprights, cp_uprights_free)

gboolean cp_uprights_reach(const CpUprights *uprights, int joint);

/* How many parallelograms cp_uprights_build() would append for a joint that is reached. */
int cp_uprights_cost(const CpUprights *uprights, int joint);

/* Appends the parallelograms that `joint` needs and that no earlier call has, from the ground out.
 */
void cp_uprights_build(CpUprights *uprights, int joint, double complex post,
                       GArray *parallelograms);
