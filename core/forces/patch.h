/* patch.h: coordinates for the motion near a pose, one per freedom, that owe nothing to a driver.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/forces/rates.h"
#include "core/motion/mobility.h"

/* Work grows with the square of the freedoms. */
#define CP_MAX_DYNAMIC_FREEDOMS 200

/* The coordinates are those shifts and turns of links that move most, so a driver's dead point is a
 * pose like any other. They are chosen anew as the patch moves on. At a change point no choice
 * decides the pose: there it is interpolated from both sides, which keeps to the smooth branch. */
typedef struct CpPatch CpPatch;

/* At rest in the saved pose. Borrows `linkage`. Fails with CP_ERROR_IMPOSSIBLE. */
CpPatch *cp_patch_new(const CpLinkage *linkage, const CpMobility *mobility, GError **error);
void cp_patch_free(CpPatch *patch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpPatch, cp_patch_free)

int cp_patch_freedoms(const CpPatch *patch);

/* A coordinate of 1 is a radian, or this many metres. */
double cp_patch_unit(const CpPatch *patch);

/* Goes to any solved pose, at rest. Near a change point that takes a `neighbour`, a pose a little
 * way off on the branch that is meant; without one, which is NULL, the answer there is FALSE. */
gboolean cp_patch_place(CpPatch *patch, const CpPlacement *pose, const CpPlacement *neighbour);

/* The present coordinates and their speeds. */
void cp_patch_read(const CpPatch *patch, double *coordinates, double *speeds);

/* Goes to other values of the present coordinates. FALSE if they are too far from where the patch
 * was last centred; it is then nowhere until a visit succeeds. */
gboolean cp_patch_visit(CpPatch *patch, const double *coordinates, const double *speeds);

/* Centres the patch on the present pose, which may change the coordinates. TRUE if interpolation
 * began or ended, which nudges a linkage whose lengths just miss the change point. */
gboolean cp_patch_centre(CpPatch *patch);

/* Valid until the patch moves. */
const CpPlacement *cp_patch_pose(const CpPatch *patch);

/* Per link, with the coordinates at these accelerations; NULL is none. */
void cp_patch_rates(CpPatch *patch, const double *accelerations, CpRates *rates);

/* The links' velocities while only this coordinate moves, at a speed of 1. */
void cp_patch_way(const CpPatch *patch, int freedom, CpRates *rates);

/* Per coordinate, the work that a wrench on each link does per unit of it. */
void cp_patch_work(const CpPatch *patch, const CpWrench *wrenches, double *work);

/* How much the joints open per unit of a coordinate. That is rounding, unless redundant joints
 * disagree, as they do if their points were given with few digits. */
double cp_patch_slip(CpPatch *patch);
