/* chain.h: a small kinematic chain as a graph: links are vertices, pins are edges.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

#define CP_CHAIN_MAX_LINKS 13
#define CP_CHAIN_MAX_JOINTS (3 * (CP_CHAIN_MAX_LINKS - 1) / 2)

/* Plain data without padding, so that chains compare as bytes. */
typedef struct {
    guint16 n_links;
    guint16 joined[CP_CHAIN_MAX_LINKS]; /* per link, a bit for each neighbour */
} CpChain;

static inline int
cp_chain_degree(const CpChain *chain, int link)
{
    return __builtin_popcount(chain->joined[link]);
}

static inline gboolean
cp_chain_joins(const CpChain *chain, int a, int b)
{
    return (chain->joined[a] >> b & 1) != 0;
}

static inline void
cp_chain_join(CpChain *chain, int a, int b)
{
    chain->joined[a] |= (guint16)(1U << b);
    chain->joined[b] |= (guint16)(1U << a);
}

/* Writes each joint's two links, the lower first, in rising order. Returns how many there are. */
int cp_chain_list_joints(const CpChain *chain, int joints[CP_CHAIN_MAX_JOINTS][2]);

/* The first of the links with the most pins. */
int cp_chain_find_hub(const CpChain *chain);

/* The same chain with link i renamed `place[i]`. */
CpChain cp_chain_renumber(const CpChain *chain, const int *place);

/* The one numbering that all isomorphic chains share. */
CpChain cp_chain_canonical(const CpChain *chain);

/* Per link, the lowest link that a symmetry of the chain maps it to. */
void cp_chain_find_orbits(const CpChain *chain, int *orbits);

/* Whether the graph can be drawn with no edges crossing. It must stay connected without any one
 * link, as trusses and one-freedom chains do. */
gboolean cp_chain_is_planar(const CpChain *chain);
