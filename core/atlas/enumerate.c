/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/atlas/enumerate.h"

#include <math.h>

/* k links with e pins among them have 3 (k - 1) - 2 e freedoms. Where every part keeps one or more,
 * some link has at most two pins, and what is left without it is again such a chain. So all of them
 * grow from a single link by adding links of at most two pins, and nauty's canonical numbering
 * keeps one of each. The last link of a truss takes the last freedom of the whole, and of no part.
 */

typedef struct {
    GArray *chains;
    GHashTable *seen;
} Generation;

gboolean
cp_watch_report(const CpWatch *watch, double share, GError **error)
{
    if (watch && watch->progress)
        watch->progress(share, watch->data);
    return !watch || !g_cancellable_set_error_if_cancelled(watch->cancellable, error);
}

/* Per link, the links that share a part of one freedom with it: a link between two such would make
 * that part rigid. Returns the freedoms of the whole. */
static int
find_tight_pairs(const CpChain *chain, gboolean whole_counts, guint *tight)
{
    const guint whole = (1U << chain->n_links) - 1;
    gint8 freedoms[1U << (CP_CHAIN_MAX_LINKS - 1)];
    freedoms[0] = -3;
    for (guint part = 1; part <= whole; part++) {
        const guint rest = part & (part - 1);
        const int pins = __builtin_popcount(chain->joined[__builtin_ctz(part)] & rest);
        freedoms[part] = (gint8)(freedoms[rest] + 3 - 2 * pins);
        if (freedoms[part] == 1 && (whole_counts || part != whole))
            for (guint links = part; links != 0; links &= links - 1)
                tight[__builtin_ctz(links)] |= part;
    }
    return freedoms[whole];
}

static void
add_link(const CpChain *parent, guint neighbours, Generation *generation)
{
    CpChain chain = *parent;
    const int link = chain.n_links++;
    for (int other = 0; other < link; other++)
        if (neighbours >> other & 1)
            cp_chain_join(&chain, link, other);
    /* It is enough to reach each chain by one of its links with the fewest pins. */
    for (int other = 0; other < link; other++)
        if (cp_chain_degree(&chain, other) < cp_chain_degree(&chain, link))
            return;
    chain = cp_chain_canonical(&chain);
    if (g_hash_table_add(generation->seen, g_bytes_new(&chain, sizeof chain)))
        g_array_append_val(generation->chains, chain);
}

static void
extend(const CpChain *parent, int n_links, Generation *generation)
{
    const int wanted = n_links % 2 == 0;
    const int to_come = n_links - parent->n_links - 1;
    guint tight[CP_CHAIN_MAX_LINKS] = {0};
    const int freedoms = find_tight_pairs(parent, wanted > 0 || to_come > 0, tight);

    /* A link with p pins adds 3 - 2 p freedoms, so each one to come can take away just one. */
    const int spare = wanted + to_come - freedoms;
    if (spare >= 3)
        add_link(parent, 0, generation);
    for (int a = 0; a < parent->n_links; a++) {
        if (spare >= 1)
            add_link(parent, 1U << a, generation);
        for (int b = 0; b < a; b++)
            if (!(tight[a] >> b & 1))
                add_link(parent, 1U << a | 1U << b, generation);
    }
}

GArray *
cp_enumerate_chains(int n_links, const CpWatch *watch, double until, GError **error)
{
    g_return_val_if_fail(n_links >= 2 && n_links <= CP_CHAIN_MAX_LINKS, NULL);

    g_autoptr(GArray) chains = g_array_new(FALSE, FALSE, sizeof(CpChain));
    g_array_append_vals(chains, &(CpChain){.n_links = 1}, 1);
    for (int size = 2; size <= n_links; size++) {
        g_autoptr(GArray) parents = g_steal_pointer(&chains);
        g_autoptr(GHashTable) seen =
            g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
        chains = g_array_new(FALSE, FALSE, sizeof(CpChain));
        /* Each size takes about as long as all those before it. */
        const double start = ldexp(until, size - n_links - 1);
        for (guint p = 0; p < parents->len; p++) {
            if (p % 64 == 0 && !cp_watch_report(watch, start + start * p / parents->len, error))
                return NULL;
            extend(&g_array_index(parents, CpChain, p), n_links, &(Generation){chains, seen});
        }
    }
    return g_steal_pointer(&chains);
}
