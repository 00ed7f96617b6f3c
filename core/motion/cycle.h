/* cycle.h: a mechanism's motion as a row of solved poses, for playing, scrubbing and plotting.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/motion/drive.h"
#include "core/motion/pose.h"

typedef struct {
    int n_poses, n_links, n_inputs;
    gboolean closed; /* the last pose is the first again, so that play can go round */
    gboolean locked; /* the drivers' range was cut short, because the mechanism locks */
    int home;        /* the pose nearest to the saved one */
    double *inputs;
    CpPlacement *poses;
} CpCycle;

/* About `n_poses` poses, at least two, over as much of the drivers' range as can be reached. */
CpCycle *cp_cycle_new(const CpLinkage *linkage, const CpMobility *mobility, const CpDrive *drive,
                      int n_poses);
void cp_cycle_free(CpCycle *cycle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpCycle, cp_cycle_free)

static inline const CpPlacement *
cp_cycle_pose(const CpCycle *cycle, int index)
{
    return &cycle->poses[(gsize)index * cycle->n_links];
}

static inline const double *
cp_cycle_inputs(const CpCycle *cycle, int index)
{
    return &cycle->inputs[(gsize)index * cycle->n_inputs];
}

/* Walks from pose `index` while that brings the point of `link` saved at `point` nearer to
 * `target`. */
int cp_cycle_pull(const CpCycle *cycle, int index, int link, double complex point,
                  double complex target);
