/* canon.h: canonical labels of a coloured graph, by nauty. Safe on any thread.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

typedef struct {
    int n_vertices, n_edges;
    const int (*edges)[2];
    const int *colours; /* per vertex; NULL if they are all alike */
} CpColouredGraph;

/* Fills `place`, per vertex, so that isomorphic graphs become equal when each vertex moves to its
 * place. Places rise with the colours. `orbits`, unless NULL, gets per vertex the lowest one that a
 * symmetry maps it to. */
void cp_canon_label(const CpColouredGraph *coloured, int *place, int *orbits);

/* A short text that two graphs share if they are isomorphic, colours included, and else do not. */
char *cp_canon_key(const CpColouredGraph *coloured);
