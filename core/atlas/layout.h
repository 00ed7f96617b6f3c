/* layout.h: places pins so that a linkage is easy to read and far from singular.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/linkage.h"

#define CP_LAYOUT_MAX_GROUP 12

typedef struct {
    int first_joint; /* this joint and the later ones may move; they are pins */

    /* This link and the later ones must be rigid when the earlier ones are held: Assur groups, of
     * at most CP_LAYOUT_MAX_GROUP links in all. */
    int first_link;
    int crank;    /* a link to keep short, so that it turns far; or -1 */
    double unit;  /* the length of a usual bar, m */
    double floor; /* the height of pins on the ground; the others keep above it, m */
} CpLayout;

/* The length of the linkage's usual bar; never zero. */
double cp_layout_measure_unit(const CpLinkage *linkage);

/* To a short decimal, within a hundredth of the unit. */
double complex cp_layout_round(double complex point, double unit);

/* Improves the positions by annealing, then rounds them. Returns
 * the cost that is left, in which a crossing counts about 1. */
double cp_layout_anneal(CpLinkage *linkage, const CpLayout *layout, GRand *random);

/* Gives the moving links from `first_link` on the mass and centre of bars and plates of their size.
 */
void cp_layout_weigh(CpLinkage *linkage, int first_link);
