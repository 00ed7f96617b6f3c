/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/motion/cycle.h"

#include "core/motion/motion.h"

void
cp_cycle_free(CpCycle *cycle)
{
    if (!cycle)
        return;
    g_free(cycle->inputs);
    g_free(cycle->poses);
    g_free(cycle);
}

static gboolean
same_pose(const CpLinkage *linkage, const CpPlacement *a, const CpPlacement *b)
{
    const double tolerance = 1e-6 * cp_linkage_size(linkage);
    for (int link = 0; link < linkage->n_links; link++)
        if (cabs(a[link].turn - b[link].turn) > 1e-6 ||
            cabs(cp_place(&a[link], b[link].origin) - cp_place(&b[link], b[link].origin)) >
                tolerance)
            return FALSE;
    return TRUE;
}

/* Cuts one end of the range back to what can be reached. FALSE if it had to. */
static gboolean
trim(CpMotion *motion, int count, double *end)
{
    cp_motion_reset(motion);
    if (cp_motion_move(motion, end))
        return TRUE;
    for (int d = 0; d < count; d++)
        end[d] = (1 - 1e-5) * cp_motion_inputs(motion)[d];
    return FALSE;
}

static double
distance_from_saved(const CpCycle *cycle, int index)
{
    double sum = 0;
    for (int d = 0; d < cycle->n_inputs; d++)
        sum += fabs(cp_cycle_inputs(cycle, index)[d]);
    return sum;
}

CpCycle *
cp_cycle_new(const CpLinkage *linkage, const CpMobility *mobility, const CpDrive *drive,
             int n_poses)
{
    g_autoptr(CpMotion) motion = cp_motion_new(linkage, mobility, drive->joints);
    g_autofree double *from = g_memdup2(drive->from, drive->count * sizeof(double));
    g_autofree double *to = g_memdup2(drive->to, drive->count * sizeof(double));
    const CpDrive reachable = {drive->count, drive->joints, from, to, 0};

    CpCycle *cycle = g_new0(CpCycle, 1);
    *cycle = (CpCycle){.n_poses = n_poses, .n_links = linkage->n_links, .n_inputs = drive->count};
    cycle->inputs = g_new0(double, (gsize)n_poses * drive->count);
    cycle->poses = g_new0(CpPlacement, (gsize)n_poses * linkage->n_links);
    cycle->locked = !trim(motion, drive->count, to);
    cycle->locked |= !trim(motion, drive->count, from);
    for (int i = 0; i < n_poses; i++) {
        double *inputs = &cycle->inputs[(gsize)i * drive->count];
        cp_drive_inputs(&reachable, i / (n_poses - 1.0), inputs);
        cycle->locked |= !cp_motion_move(motion, inputs);
        memcpy(inputs, cp_motion_inputs(motion), drive->count * sizeof(double));
        memcpy(&cycle->poses[(gsize)i * linkage->n_links], cp_motion_pose(motion),
               linkage->n_links * sizeof(CpPlacement));
        if (distance_from_saved(cycle, i) < distance_from_saved(cycle, cycle->home))
            cycle->home = i;
    }
    cycle->closed = same_pose(linkage, cp_cycle_pose(cycle, 0), cp_cycle_pose(cycle, n_poses - 1));
    return cycle;
}

int
cp_cycle_pull(const CpCycle *cycle, int index, int link, double complex point,
              double complex target)
{
    const int period = cycle->n_poses - 1;
    int best = index;
    double least = cabs(cp_place(&cp_cycle_pose(cycle, index)[link], point) - target);
    for (int direction = -1; direction <= 1; direction += 2) {
        double previous = (double)INFINITY;
        for (int walked = 0; walked <= period; walked++) {
            const int straight = index + direction * walked;
            const int at =
                cycle->closed ? (straight + period) % period : CLAMP(straight, 0, period);
            const double distance = cabs(cp_place(&cp_cycle_pose(cycle, at)[link], point) - target);
            if (distance > previous)
                break;
            previous = distance;
            best = distance < least ? at : best;
            least = fmin(least, distance);
        }
    }
    return best;
}
