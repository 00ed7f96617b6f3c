/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/stands.h"

#include "core/model/graph.h"

static void
add(CpStands *stands, const CpGraph *graph, const int *steady, int joint, int link)
{
    const int pin = graph->pin[joint];
    if (stands->at_joint[pin] >= 0)
        return;
    stands->at_joint[pin] = stands->count;
    stands->stands[stands->count++] =
        (CpStand){joint, steady[pin] >= 0 ? steady[pin] : link, steady[pin] < 0};
}

/* Per pin, a link on it that never turns, or -1. */
static int *
find_steady_links(const CpStage *stage, const CpGraph *graph)
{
    const CpLinkage *linkage = stage->mechanism;
    int *steady = g_new0(int, linkage->n_joints + 1);
    for (int j = 0; j < linkage->n_joints; j++)
        steady[j] = -1;
    for (int j = 0; j < linkage->n_joints; j++)
        for (int side = 0; side < 2; side++)
            if (!cp_mobility_turns(stage->mobility, linkage, linkage->joints[j].links[side]))
                steady[graph->pin[j]] = linkage->joints[j].links[side];
    return steady;
}

CpStands *
cp_stands_new(const CpStage *stage)
{
    const CpBalancer *balancer = stage->balancer;
    const int n_joints = stage->mechanism->n_joints;
    CpStands *stands = g_new0(CpStands, 1);
    *stands = (CpStands){0, g_new0(CpStand, n_joints + 1), g_new0(int, n_joints + 1)};
    for (int j = 0; j < n_joints; j++)
        stands->at_joint[j] = -1;
    if (!balancer)
        return stands;

    g_autoptr(CpGraph) graph = cp_graph_new(stage->mechanism);
    g_autofree int *steady = find_steady_links(stage, graph);
    for (int p = 0; p < balancer->n_parallelograms; p++) {
        const CpParallelogram *parallelogram = &balancer->parallelograms[p];
        add(stands, graph, steady, parallelogram->from, parallelogram->link);
        add(stands, graph, steady, parallelogram->to, parallelogram->link);
    }
    for (int s = 0; s < balancer->n_springs; s++)
        add(stands, graph, steady, balancer->springs[s].pivot, balancer->springs[s].link);
    for (int j = 0; j < n_joints; j++)
        stands->at_joint[j] = stands->at_joint[graph->pin[j]];
    return stands;
}

void
cp_stands_free(CpStands *stands)
{
    if (!stands)
        return;
    g_free(stands->stands);
    g_free(stands->at_joint);
    g_free(stands);
}
