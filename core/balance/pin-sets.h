/* pin-sets.h: the fewest pins that parallelograms must reach for a balancer to exist.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/sparsest.h"

/* Tries the sets of pins that one, two and more parallelograms reach, until the classes without
 * such a pin can all do without a spring. `fixed` marks the classes outside `space` that need one.
 * Narrows `space` to the best balancer on such a set and returns its joints as marks, to be freed
 * with g_free(). Returns NULL, leaving `space` alone, if there are too many sets to try. */
gboolean *cp_pin_sets_find(const CpLinkage *mechanism, const CpMobility *mobility,
                           const gboolean *fixed, const CpSpringCosts *costs, CpSpace *space,
                           double work);
