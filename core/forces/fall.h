/* fall.h: the motion of a mechanism that nothing holds, from its equations of motion.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/forces/loading.h"
#include "core/forces/patch.h"

typedef struct CpFall CpFall;

/* Starts from the pose and speeds that `patch` has, and moves that patch. Borrows it and what the
 * stage holds. There is no friction. */
CpFall *cp_fall_new(const CpStage *stage, gboolean springs, CpPatch *patch);
void cp_fall_free(CpFall *fall);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpFall, cp_fall_free)

/* Goes on to `time`, in seconds from the start. Fails with CP_ERROR_IMPOSSIBLE, giving the time, if
 * the motion is too violent to follow; the fall is then of no more use. */
gboolean cp_fall_advance(CpFall *fall, double time, GError **error);

typedef struct {
    const CpPlacement *pose;   /* both valid until the next advance */
    const CpRates *rates;      /* the velocities only */
    double kinetic, potential; /* J */
} CpFallState;

CpFallState cp_fall_state(CpFall *fall);
