/* hand.h: drags and throws a mechanism by a point of one of its links.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/forces/patch.h"

typedef struct {
    int link;
    double complex point; /* in the saved pose */
} CpGrip;

/* Moves the grip as near to `target` as it goes, and leaves the patch at rest. */
void cp_hand_drag(CpPatch *patch, const CpLinkage *linkage, CpGrip grip, double complex target);

/* Gives the patch the speeds that best move the grip at `velocity`; 0 stops it. */
void cp_hand_throw(CpPatch *patch, const CpLinkage *linkage, CpGrip grip, double complex velocity);

/* Sets the patch moving with the fastest of the `grips` at `speed`; a negative one goes the other
 * way. */
void cp_hand_push(CpPatch *patch, const CpLinkage *linkage, const CpGrip *grips, int n_grips,
                  double speed);
