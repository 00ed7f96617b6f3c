/* search.h: looks through all of a mechanism's exact balancers for the preferred one.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/balancer.h"

/* With no spring on a link that forbids it; CP_PREFER_TREE departs from the joint space's balancer
 * as little as that allows. Clears `proven` if the search was too large to finish. Fails with
 * CP_ERROR_IMPOSSIBLE, naming the slide or the link at fault. */
CpBalancer *cp_search_balancer(const CpDesign *design, const CpLinkage *mechanism,
                               const CpMobility *mobility, CpPreference preference,
                               gboolean *proven, GError **error);

/* The balancer most like `model` after the masses have changed: with its mounts and parallelograms
 * if the same classes need springs. `lighten` spends what freedom is left on less stiffness. */
CpBalancer *cp_search_refit(const CpDesign *design, const CpLinkage *mechanism,
                            const CpMobility *mobility, const CpBalancer *model, gboolean lighten,
                            GError **error);
