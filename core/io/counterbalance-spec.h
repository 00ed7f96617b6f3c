/* counterbalance-spec.h: a counterbalance unit's element in the spring spec.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/balancer.h"
#include "core/io/xml.h"

/* For a spring that a unit replaces. Returns the element. */
xmlNode *cp_counterbalance_spec_add(xmlNode *root, const CpLinkage *mechanism,
                                    const CpSpring *spring);
