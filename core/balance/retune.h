/* retune.h: how to set each arm or post so that the same springs carry another payload.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/stage.h"

typedef enum {
    CP_RETUNE_ARM,
    CP_RETUNE_POST,
} CpRetune;

/* The index in `points` of the mechanism's payload `number`, counting from 1; or -1. */
int cp_retune_find_payload(const CpLinkage *mechanism, int number);

/* Fails with CP_ERROR_IMPOSSIBLE unless the stage has an exact balancer, and `point` is not -1. */
gboolean cp_retune_check(const CpStage *stage, int point, GError **error);

/* The stage's balancer for when the payload `point` has `mass`: the same springs on the same
 * pivots, each with its arm or its post at another length and angle, and other constant forces. The
 * stage must have an exact balancer. Fails with CP_ERROR_IMPOSSIBLE if another spring would be
 * needed. */
CpBalancer *cp_retune(const CpDesign *design, const CpStage *stage, int point, double mass,
                      CpRetune what, GError **error);

/* The length of that arm or post, m, and its turn from where `built` has it: degrees,
 * counter-clockwise. */
double cp_retune_length(const CpSpring *spring, CpRetune what);
double cp_retune_turn(const CpSpring *spring, const CpSpring *built, CpRetune what);
