/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/post-play.h"

#include "core/balance/folding.h"
#include "core/model/graph.h"

#define UNIT_STEPS 8 /* to each side, at which a counterbalance unit's torque is tried */

static double
unit_error(const CpCounterbalance *unit, double angle, double tilt)
{
    const double level = cp_counterbalance_at(unit, cp_turn(angle)).torque;
    double most = 0;
    for (int k = -UNIT_STEPS; k <= UNIT_STEPS; k++)
        most = fmax(most,
                    fabs(cp_counterbalance_at(unit, cp_turn(angle + tilt * k / UNIT_STEPS)).torque -
                         level));
    return most;
}

/* A spring's torque is k b h sin θ, with θ from post to arm. Within the tilt it is furthest from
 * that at an end, or at a crest of the sine. */
static double
torque_error(const CpSpring *spring, double complex turn, double tilt)
{
    const double angle = carg(spring->arm * turn * conj(spring->post));
    if (cp_spring_is_replaced(spring))
        return unit_error(&spring->unit, angle, tilt);
    double most = 0;
    for (int side = -1; side <= 1; side += 2) {
        most = fmax(most, fabs(sin(angle + side * tilt) - sin(angle)));
        if (fabs(remainder(angle - side * G_PI_2, 2 * G_PI)) <= tilt)
            most = fmax(most, fabs(side - sin(angle)));
    }
    return spring->stiffness * cabs(spring->arm) * cabs(spring->post) * most;
}

CpPostPlay *
cp_post_plays_measure(const CpStage *stage, double clearance, const CpPlacement *poses, int n_poses)
{
    const CpLinkage *mechanism = stage->mechanism;
    const CpBalancer *balancer = stage->balancer;
    g_autoptr(CpGraph) graph = cp_graph_new(mechanism);
    g_autofree double *at_pin = g_new0(double, mechanism->n_joints + 1);
    CpPostPlay *plays = g_new0(CpPostPlay, (gsize)n_poses * balancer->n_springs + 1);
    for (int i = 0; i < n_poses; i++) {
        const CpPlacement *pose = &poses[(gsize)i * mechanism->n_links];
        /* They are listed from the ground out. */
        for (int p = 0; p < balancer->n_parallelograms; p++) {
            const CpParallelogram *stretch = &balancer->parallelograms[p];
            at_pin[graph->pin[stretch->to]] =
                at_pin[graph->pin[stretch->from]] +
                cp_parallelogram_tilt(mechanism, stretch, clearance, pose[stretch->link].turn);
        }
        for (int s = 0; s < balancer->n_springs; s++) {
            const CpSpring *spring = &balancer->springs[s];
            const double tilt = fmin(at_pin[graph->pin[spring->pivot]], G_PI);
            plays[(gsize)i * balancer->n_springs + s] =
                (CpPostPlay){tilt, torque_error(spring, pose[spring->link].turn, tilt)};
        }
    }
    return plays;
}
