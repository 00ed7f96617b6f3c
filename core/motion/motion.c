/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/motion/motion.h"

#include "core/motion/constraints.h"

#define LONGEST_STRIDE 0.1

struct CpMotion {
    const CpMobility *mobility;
    CpConstraints *system;
    int *driven;
    double *inputs, *state, *guess, *next;
    CpPlacement *pose;
};

CpMotion *
cp_motion_new(const CpLinkage *linkage, const CpMobility *mobility, const int *driven)
{
    CpMotion *motion = g_new0(CpMotion, 1);
    motion->mobility = mobility;
    motion->system = cp_constraints_new(linkage);
    motion->driven = g_memdup2(driven, mobility->freedoms * sizeof(int));
    motion->inputs = g_new0(double, mobility->freedoms + 1);
    motion->state = cp_constraints_new_state(motion->system);
    motion->guess = cp_constraints_new_state(motion->system);
    motion->next = cp_constraints_new_state(motion->system);
    motion->pose = cp_pose_new(linkage);
    cp_constraints_tie(motion->system, mobility->ties);
    return motion;
}

void
cp_motion_free(CpMotion *motion)
{
    if (!motion)
        return;
    cp_constraints_free(motion->system);
    g_free(motion->driven);
    g_free(motion->inputs);
    g_free(motion->state);
    g_free(motion->guess);
    g_free(motion->next);
    g_free(motion->pose);
    g_free(motion);
}

static void
publish(CpMotion *motion)
{
    for (int d = 0; d < motion->mobility->freedoms; d++)
        motion->inputs[d] =
            cp_constraints_coordinate(motion->system, motion->state, motion->driven[d]);
    cp_constraints_pose(motion->system, motion->state, motion->pose);
}

void
cp_motion_reset(CpMotion *motion)
{
    memset(motion->state, 0, cp_constraints_state_length(motion->system) * sizeof(double));
    publish(motion);
}

/* Holds the drivers `share` of the way from where they are to `inputs`. */
static void
hold(CpMotion *motion, const double *inputs, double share)
{
    for (int d = 0; d < motion->mobility->freedoms; d++)
        cp_constraints_hold(motion->system, motion->driven[d],
                            motion->inputs[d] + share * (inputs[d] - motion->inputs[d]));
}

static gboolean
follow(CpMotion *motion, const double *inputs)
{
    CpConstraints *system = motion->system;
    double done = 0;
    double share = 1;
    for (int tries = 0; done < 1 && share > 1e-10 && tries < 100000; tries++) {
        share = fmin(share, 1 - done);
        hold(motion, inputs, done + share);
        cp_constraints_predict(system, motion->state, motion->guess);
        const double stride = cp_constraints_distance(system, motion->guess, NULL);
        for (int k = 0; k < cp_constraints_state_length(system); k++)
            motion->next[k] = motion->guess[k] += motion->state[k];
        if (stride <= LONGEST_STRIDE && cp_constraints_project(system, motion->next) &&
            cp_constraints_distance(system, motion->next, motion->guess) <= 0.2 * stride + 1e-12) {
            cp_constraints_copy_state(system, motion->next, motion->state);
            done = share < 1 - done ? done + share : 1;
            share *= 1.5;
        } else {
            share *= fmin(0.5, 0.9 * LONGEST_STRIDE / stride);
        }
    }
    publish(motion);
    return done >= 1;
}

gboolean
cp_motion_move(CpMotion *motion, const double *inputs)
{
    if (follow(motion, inputs))
        return TRUE;
    /* Saved at a dead point or a change point, the drivers do not say which way to leave. */
    if (cp_constraints_distance(motion->system, motion->state, NULL) > 1e-4)
        return FALSE;
    cp_constraints_copy_state(motion->system, motion->mobility->departure, motion->state);
    publish(motion);
    return follow(motion, inputs);
}

void
cp_motion_pull(CpMotion *motion, int link, double complex point, double complex target)
{
    hold(motion, motion->inputs, (double)NAN);
    cp_constraints_pull(motion->system, link, point, target, motion->state);
    publish(motion);
}

const double *
cp_motion_inputs(const CpMotion *motion)
{
    return motion->inputs;
}

const CpPlacement *
cp_motion_pose(const CpMotion *motion)
{
    return motion->pose;
}
