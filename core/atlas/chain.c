/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/atlas/chain.h"

#include "core/atlas/canon.h"

int
cp_chain_list_joints(const CpChain *chain, int joints[CP_CHAIN_MAX_JOINTS][2])
{
    int count = 0;
    for (int a = 0; a < chain->n_links; a++) {
        for (int b = a + 1; b < chain->n_links; b++) {
            if (!cp_chain_joins(chain, a, b))
                continue;
            g_return_val_if_fail(count < CP_CHAIN_MAX_JOINTS, count);
            joints[count][0] = a;
            joints[count++][1] = b;
        }
    }
    return count;
}

int
cp_chain_find_hub(const CpChain *chain)
{
    int hub = 0;
    for (int link = 1; link < chain->n_links; link++)
        if (cp_chain_degree(chain, link) > cp_chain_degree(chain, hub))
            hub = link;
    return hub;
}

CpChain
cp_chain_renumber(const CpChain *chain, const int *place)
{
    CpChain renumbered = {.n_links = chain->n_links};
    for (int a = 0; a < chain->n_links; a++)
        for (int b = 0; b < a; b++)
            if (cp_chain_joins(chain, a, b))
                cp_chain_join(&renumbered, place[a], place[b]);
    return renumbered;
}

static void
label(const CpChain *chain, int *place, int *orbits)
{
    int joints[CP_CHAIN_MAX_JOINTS][2];
    const int n_joints = cp_chain_list_joints(chain, joints);
    cp_canon_label(&(CpColouredGraph){chain->n_links, n_joints, joints, NULL}, place, orbits);
}

CpChain
cp_chain_canonical(const CpChain *chain)
{
    int place[CP_CHAIN_MAX_LINKS];
    label(chain, place, NULL);
    return cp_chain_renumber(chain, place);
}

void
cp_chain_find_orbits(const CpChain *chain, int *orbits)
{
    int place[CP_CHAIN_MAX_LINKS];
    label(chain, place, orbits);
}

/* The order of each link's neighbours round it, which decides a drawing's faces. */
typedef struct {
    int degree[CP_CHAIN_MAX_LINKS];
    int round[CP_CHAIN_MAX_LINKS][CP_CHAIN_MAX_LINKS];
} Rotation;

/* 0 unless one face touches all the links in `wanted`. */
static int
count_faces(const CpChain *chain, const Rotation *rotation, guint wanted)
{
    guint8 after[CP_CHAIN_MAX_LINKS][CP_CHAIN_MAX_LINKS] = {0};
    for (int link = 0; link < chain->n_links; link++)
        for (int n = 0, last = rotation->degree[link] - 1; n < rotation->degree[link]; last = n++)
            after[link][rotation->round[link][last]] = (guint8)rotation->round[link][n];

    CpChain unwalked = *chain;
    int faces = 0;
    gboolean found = FALSE;
    for (int start = 0; start < chain->n_links; start++) {
        for (; unwalked.joined[start] != 0; faces++) {
            guint missing = wanted;
            int from = start;
            int to = __builtin_ctz(unwalked.joined[start]);
            while (cp_chain_joins(&unwalked, from, to)) {
                unwalked.joined[from] &= (guint16) ~(1U << to);
                const int next = after[to][from];
                missing &= ~(1U << from);
                from = to;
                to = next;
            }
            found |= missing == 0;
        }
    }
    return found ? faces : 0;
}

static void
exchange(int *a, int *b)
{
    const int held = *a;
    *a = *b;
    *b = held;
}

/* To the next permutation in dictionary order; FALSE when that wraps round to the first. */
static gboolean
permute(int *items, int count)
{
    int tail = count - 1;
    while (tail > 0 && items[tail - 1] > items[tail])
        tail--;
    for (int low = tail, high = count - 1; low < high; low++, high--)
        exchange(&items[low], &items[high]);
    if (tail <= 0)
        return FALSE;
    int larger = tail;
    while (items[larger] < items[tail - 1])
        larger++;
    exchange(&items[tail - 1], &items[larger]);
    return TRUE;
}

/* nauty's library leaves out its planarity test. Chains have so few loops that every rotation can
 * be tried against Euler's formula. The link with the most pins, which has the most rotations, is
 * taken out: it fits back if one face touches all its neighbours. */
gboolean
cp_chain_is_planar(const CpChain *chain)
{
    const int hub = cp_chain_find_hub(chain);
    CpChain rest = {.n_links = chain->n_links};
    Rotation rotation = {0};
    int n_ends = 0;
    for (int link = 0; link < chain->n_links; link++) {
        rest.joined[link] = (guint16)(link == hub ? 0 : chain->joined[link] & ~(1U << hub));
        for (int other = 0; other < chain->n_links; other++)
            if (cp_chain_joins(&rest, link, other))
                rotation.round[link][rotation.degree[link]++] = other;
        n_ends += rotation.degree[link];
    }
    const int planar_faces = 2 - (chain->n_links - 1) + n_ends / 2;
    while (count_faces(&rest, &rotation, chain->joined[hub]) != planar_faces) {
        int link = 0;
        while (link < chain->n_links &&
               !permute(rotation.round[link] + 1, rotation.degree[link] - 1))
            link++;
        if (link == chain->n_links)
            return FALSE;
    }
    return TRUE;
}
