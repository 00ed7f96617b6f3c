/* gauge.h: speeds, drivers' efforts and joints' reactions anywhere along the drivers' range.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/forces/kinematics.h"
#include "core/forces/loading.h"
#include "core/forces/reactions.h"
#include "core/motion/drive.h"
#include "core/numeric/move.h"

typedef enum {
    CP_BARE,   /* with no balancer at all */
    CP_SPRUNG, /* with the stage's; the same as bare if it has none */
} CpFitting;

#define CP_N_FITTINGS 2

/* A value that is unbounded, or that the drivers do not decide, is NAN. */
typedef struct {
    const CpLinkage *mechanism;
    CpDrive *drive; /* of no drivers if the mechanism is rigid */
    CpKinematics *kinematics;
    CpLoading *loadings[CP_N_FITTINGS];

    /* Of the last cp_gauge_move(). */
    CpReach reach;
    double *inputs, *speeds, *accelerations; /* per driver, in radians or metres and seconds */
    const CpPlacement *pose;
    const CpRates *rates;

    /* Workspace. */
    CpStatics *statics;
    CpWrench *wrenches;
} CpGauge;

/* Borrows what the stage holds. Fails like cp_drive_new(), except on a rigid design, and like
 * cp_patch_new(). */
CpGauge *cp_gauge_new(const CpStage *stage, const CpDriver *drivers, int n_drivers, GError **error);
void cp_gauge_free(CpGauge *gauge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpGauge, cp_gauge_free)

/* All drivers move together: `state` is in shares of their ranges, 0 at `from` and 1 at `to`. Fails
 * with CP_ERROR_IMPOSSIBLE, giving the limit, where the mechanism locks. */
gboolean cp_gauge_move(CpGauge *gauge, CpMoveState state, GError **error);

/* Per driver: the torque or force that it puts on its joint's second link, N m or N. */
void cp_gauge_efforts(CpGauge *gauge, CpFitting fitting, double *efforts);

/* Per joint. FALSE if they are NAN. */
gboolean cp_gauge_reactions(CpGauge *gauge, CpFitting fitting, CpReaction *reactions);

/* The first driver whose range is not empty, which plots are drawn against; or -1. */
int cp_gauge_lead(const CpGauge *gauge);

/* Fails with CP_ERROR_IMPOSSIBLE if there is no such driver. */
gboolean cp_gauge_check_moves(const CpGauge *gauge, GError **error);

static inline const CpJoint *
cp_gauge_driver(const CpGauge *gauge, int driver)
{
    return &gauge->mechanism->joints[gauge->drive->joints[driver]];
}
