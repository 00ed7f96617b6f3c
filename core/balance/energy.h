/* energy.h: the energy of a solved pose, from where its masses and its springs' ends are.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/balancer.h"
#include "core/motion/pose.h"

typedef struct {
    double complex pivot, arm, post; /* m */
} CpSpringPoints;

CpSpringPoints cp_spring_points(const CpLinkage *mechanism, const CpSpring *spring,
                                const CpPlacement *pose);

/* Between its tips, m. */
double cp_spring_length(const CpSpring *spring, const CpPlacement *pose);

/* In joules. Gravity's is measured from the origin. */
double cp_energy_of_spring(const CpSpring *spring, const CpPlacement *pose);
double cp_energy_of_gravity(const CpLinkage *mechanism, const CpPlacement *pose);
