/* chart.h: coordinates for the motion near a pose, one per freedom, that owe nothing to a driver.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/forces/rates.h"
#include "core/motion/mobility.h"

/* Work grows with the square of the freedoms. */
#define CP_MAX_DYNAMIC_FREEDOMS 200

/* The coordinates are those shifts and turns of links that move most, so a driver's dead point is a
 * pose like any other. They are chosen anew as the chart moves on. At a change point no choice
 * decides the pose: there it is interpolated from both sides, which keeps to the smooth branch. */
typedef struct CpChart CpChart;

/* At rest in the saved pose. Borrows `linkage`. Fails with CP_ERROR_IMPOSSIBLE. */
CpChart *cp_chart_new(const CpLinkage *linkage, const CpMobility *mobility, GError **error);
void cp_chart_free(CpChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpChart, cp_chart_free)

int cp_chart_freedoms(const CpChart *chart);

/* A coordinate of 1 is a radian, or this many metres. */
double cp_chart_unit(const CpChart *chart);

/* Goes to any solved pose, at rest. Near a change point that takes a `neighbour`, a pose a little
 * way off on the branch that is meant; without one, which is NULL, the answer there is FALSE. */
gboolean cp_chart_place(CpChart *chart, const CpPlacement *pose, const CpPlacement *neighbour);

/* The present coordinates and their speeds. */
void cp_chart_read(const CpChart *chart, double *coordinates, double *speeds);

/* Goes to other values of the present coordinates. FALSE if they are too far from where the chart
 * was last centred; it is then nowhere until a visit succeeds. */
gboolean cp_chart_visit(CpChart *chart, const double *coordinates, const double *speeds);

/* Centres the chart on the present pose, which may change the coordinates. TRUE if interpolation
 * began or ended, which nudges a linkage whose lengths just miss the change point. */
gboolean cp_chart_centre(CpChart *chart);

/* Valid until the chart moves. */
const CpPlacement *cp_chart_pose(const CpChart *chart);

/* Per link, with the coordinates at these accelerations; NULL is none. */
void cp_chart_rates(CpChart *chart, const double *accelerations, CpRates *rates);

/* The links' velocities while only this coordinate moves, at a speed of 1. */
void cp_chart_way(const CpChart *chart, int freedom, CpRates *rates);

/* Per coordinate, the work that a wrench on each link does per unit of it. */
void cp_chart_work(const CpChart *chart, const CpWrench *wrenches, double *work);
