/* parts.h: the balancer's own rods and posts, as point masses on the mechanism.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/balancer.h"

/* The joints, one per physical pin, that a spring or a parallelogram uses and that are not on the
 * ground: each has a post that moves. Pairs of ints: the joint, then a link of it. */
GArray *cp_parts_list_posts(const CpLinkage *mechanism, const CpBalancer *balancer);

/* Replaces the mechanism's points of kind CP_POINT_PART, which come after all others, by those of
 * `balancer`: half of each rod on both its pins, and each moving post on its pin. Returns whether
 * that changed anything. */
gboolean cp_parts_attach(CpLinkage *mechanism, const CpBalancerSettings *settings,
                         const CpBalancer *balancer);
