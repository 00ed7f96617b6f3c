/* sets.h: disjoint sets of indices. Each set is named by its lowest member.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

/* `count` sets of one member each. Free with g_free(). */
static inline int *
cp_sets_new(int count)
{
    int *parent = g_new0(int, count + 1);
    for (int i = 0; i < count; i++)
        parent[i] = i;
    return parent;
}

static inline int
cp_sets_find(int *parent, int member)
{
    while (parent[member] != member) {
        parent[member] = parent[parent[member]];
        member = parent[member];
    }
    return member;
}

/* FALSE if the two were in one set already. */
static inline gboolean
cp_sets_join(int *parent, int a, int b)
{
    a = cp_sets_find(parent, a);
    b = cp_sets_find(parent, b);
    parent[MAX(a, b)] = MIN(a, b);
    return a != b;
}

/* Afterwards `parent[i]` is the name of i's set. */
static inline void
cp_sets_flatten(int *parent, int count)
{
    for (int i = 0; i < count; i++)
        parent[i] = parent[parent[i]];
}
