/* atlas.h: the lists of Baranov trusses, one-freedom chains and their inversions.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/atlas/enumerate.h"
#include "core/model/kind.h"

typedef enum {
    CP_ATLAS_TRUSS,     /* 3, 5 … 13 links */
    CP_ATLAS_CHAIN,     /* 4, 6 … 12 links */
    CP_ATLAS_MECHANISM, /* a chain with a ground; grounds that a symmetry exchanges count once */
} CpAtlasKind;

/* Plain data: a copy outlives its list. */
typedef struct {
    CpAtlasKind kind;
    int number; /* in its list, from 1 */
    CpChain chain;
    int ground; /* a link of `chain`; in a truss or chain, one with the most pins */
    gboolean planar;
    int assortment[CP_CHAIN_MAX_LINKS]; /* [n]: how many links have n pins */
    guint names;                        /* as in CpKind; a chain has those of all its inversions */
} CpAtlasEntry;

/* The sizes go from the smallest to the largest in steps of two. */
int cp_atlas_smallest(CpAtlasKind kind);
int cp_atlas_largest(CpAtlasKind kind);

/* The CpAtlasEntries, ordered by assortment, the same on every run. Safe on any thread. `watch` may
 * be NULL. Fails with CP_ERROR_INPUT for a size that is not listed, or G_IO_ERROR_CANCELLED. */
GArray *cp_atlas_list(CpAtlasKind kind, int n_links, const CpWatch *watch, GError **error);

/* Translated: "Watt II", "Stephenson chain"; NULL if the entry has no name. */
char *cp_atlas_entry_name(const CpAtlasEntry *entry);

/* Translated, and never NULL: the name, or else "9-link Baranov truss 12". */
char *cp_atlas_entry_title(const CpAtlasEntry *entry);

/* The numbers of binary, ternary… links: "4-2", "6-0-2". */
char *cp_atlas_entry_assortment(const CpAtlasEntry *entry);
