/* counterbalance-coil.h: what a slider-crank counterbalance asks of its compression spring.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/coils/coil.h"
#include "core/counterbalance/unit.h"

static inline CpCoilDemand
cp_counterbalance_coil_demand(const CpCounterbalance *unit, const CpBurden *burden,
                              CpCoilLimits limits)
{
    return (CpCoilDemand){
        .kind = CP_COIL_COMPRESSION,
        .stiffness = unit->stiffness,
        .min_force = cp_counterbalance_at(unit, cp_turn(burden->from)).force,
        .max_force = cp_counterbalance_at(unit, cp_turn(burden->to)).force,
        .limits = limits,
    };
}
