/* travel.h: how far each spring is stretched over the motion.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/stage.h"

typedef struct {
    double shortest, longest;       /* between the tips, m */
    double least_angle, most_angle; /* between the post and the arm, 0 to π */
} CpTravel;

/* One per spring of the stage, which must have a balancer. Free with g_free(). */
CpTravel *cp_travels_measure(const CpDesign *design, const CpStage *stage);

/* The same for drivers that need not move together: it also follows the other diagonals of their
 * ranges, all of them up to five drivers and sixteen beyond. */
CpTravel *cp_travels_measure_apart(const CpDesign *design, const CpStage *stage);
