/* family.h: the mechanisms that one more step makes of a design.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/design.h"

/* Every child is solved and balanced, so the work grows fast with the size. */
#define CP_FAMILY_MAX_LINKS 40
#define CP_FAMILY_MAX_JOINTS 80

/* When two mechanisms count as one. Neither minds the order of the steps, the directions of the
 * slides, or which link a file lets carry a shared pin. Both tell a slider from its guide. */
typedef enum {
    CP_SAME_PARTS,     /* the same links of the design are left, joined in the same way */
    CP_SAME_STRUCTURE, /* they are isomorphic, ground to ground, whatever the ids and lengths */
} CpSameness;

typedef struct {
    CpStep step; /* from the parent; it borrows the design's strings */
    char *key;   /* equal for the same mechanism, anywhere in the tree of one truss */
    char *name;  /* translated: "Watt I with 1 slider", or else "5 links, 2 freedoms" */
    int freedoms;
    gboolean balanced;               /* exactly */
    int n_springs, n_parallelograms; /* 0 unless balanced */
    char *obstacle;                  /* why it is not balanced, or NULL */
} CpRelative;

/* The CpRelatives of the mechanism after `n_steps` steps: the eliminations, then the swaps with
 * each slider, and of those with one key only the first, or the first that is balanced. Only reads
 * the design, so it is safe on any thread. Fails with CP_ERROR_IMPOSSIBLE beyond the limits above.
 */
GArray *cp_family_children(const CpDesign *design, int n_steps, CpSameness sameness,
                           GError **error);

/* The tree's own node for the mechanism after `n_steps` steps, with no step; fails likewise. */
gboolean cp_family_describe(const CpDesign *design, int n_steps, CpSameness sameness,
                            CpRelative *relative, GError **error);
void cp_relative_clear(CpRelative *relative);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CpRelative, cp_relative_clear)

/* A design with the first `n_steps` steps and then `step`. It has no drivers, because their ranges
 * were another mechanism's. */
CpDesign *cp_family_follow(const CpDesign *design, int n_steps, const CpStep *step);
