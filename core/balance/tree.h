/* tree.h: a joint space: a spanning tree of the joints, rooted at the ground.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/linkage.h"

typedef struct {
    int *joint;      /* per link: the joint that it hangs from; -1 for the ground */
    int *parent;     /* per link; -1 for the ground */
    int *depth;      /* per link */
    int *order;      /* the links, each after its parent */
    gboolean *holds; /* per joint */
} CpTree;

#define CP_TREE_N_RANKS 6

/* Takes joints by rising `rank`, and within a rank in file order. Every link must be attached. */
CpTree *cp_tree_new(const CpLinkage *linkage, const int *rank);
void cp_tree_free(CpTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpTree, cp_tree_free)
