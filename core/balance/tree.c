/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/tree.h"

#include "core/model/graph.h"
#include "core/model/sets.h"

static void
hang_from_ground(const CpLinkage *linkage, CpTree *tree)
{
    g_autoptr(CpGraph) graph = cp_graph_new(linkage);
    tree->order[0] = linkage->ground;
    tree->joint[linkage->ground] = tree->parent[linkage->ground] = -1;
    for (int at = 0, count = 1; at < count; at++) {
        const int link = tree->order[at];
        for (int n = 0; n < cp_graph_degree(graph, link); n++) {
            const int j = cp_graph_joint(graph, link, n);
            if (!tree->holds[j] || j == tree->joint[link])
                continue;
            const int child = cp_joint_other(&linkage->joints[j], link);
            tree->joint[child] = j;
            tree->parent[child] = link;
            tree->depth[child] = tree->depth[link] + 1;
            tree->order[count++] = child;
        }
    }
}

CpTree *
cp_tree_new(const CpLinkage *linkage, const int *rank)
{
    CpTree *tree = g_new0(CpTree, 1);
    tree->joint = g_new0(int, linkage->n_links);
    tree->parent = g_new0(int, linkage->n_links);
    tree->depth = g_new0(int, linkage->n_links);
    tree->order = g_new0(int, linkage->n_links);
    tree->holds = g_new0(gboolean, linkage->n_joints + 1);

    g_autofree int *pieces = cp_sets_new(linkage->n_links);
    for (int taking = 0; taking < CP_TREE_N_RANKS; taking++)
        for (int j = 0; j < linkage->n_joints; j++)
            if (rank[j] == taking)
                tree->holds[j] =
                    cp_sets_join(pieces, linkage->joints[j].links[0], linkage->joints[j].links[1]);
    hang_from_ground(linkage, tree);
    return tree;
}

void
cp_tree_free(CpTree *tree)
{
    if (!tree)
        return;
    g_free(tree->joint);
    g_free(tree->parent);
    g_free(tree->depth);
    g_free(tree->order);
    g_free(tree->holds);
    g_free(tree);
}
