/* naming.h: the name of a mechanism, where it really moves as that name says.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/stage.h"
#include "core/model/kind.h"

/* Special lengths can lock a joint or add a freedom, and then the kind has no name. */
static inline CpKind
cp_stage_kind(const CpStage *stage)
{
    gboolean plain = stage->mobility->freedoms == 1;
    for (int j = 0; j < stage->mechanism->n_joints; j++)
        plain = plain && stage->mobility->joint_moves[j];
    return plain ? cp_kind_of(stage->mechanism) : (CpKind){0};
}
