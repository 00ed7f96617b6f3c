/* SPDX-License-Identifier: GPL-3.0-or-later */
/* First, because it defines TRUE and FALSE without asking whether GLib has. */
#include <nauty.h>

#include "core/atlas/canon.h"

G_STATIC_ASSERT(HAVE_TLS);

static int
compare_colours(gconstpointer a, gconstpointer b, gpointer data)
{
    const int *colours = ((const CpColouredGraph *)data)->colours;
    return colours[*(const int *)a] - colours[*(const int *)b];
}

/* nauty takes the vertices cell by cell, with a 0 in `goes_on` where a cell ends. */
static void
partition(const CpColouredGraph *coloured, int *order, int *goes_on)
{
    const int n = coloured->n_vertices;
    for (int v = 0; v < n; v++)
        order[v] = v;
    if (coloured->colours)
        g_qsort_with_data(order, n, sizeof(int), compare_colours, (gpointer)coloured);
    for (int at = 0; at + 1 < n; at++)
        goes_on[at] =
            !coloured->colours || coloured->colours[order[at]] == coloured->colours[order[at + 1]];
}

void
cp_canon_label(const CpColouredGraph *coloured, int *place, int *orbits)
{
    const int n = coloured->n_vertices;
    const int words = SETWORDSNEEDED(n);
    g_return_if_fail(n > 0);

    g_autofree graph *rows = g_new0(graph, 2 * n * words);
    for (int e = 0; e < coloured->n_edges; e++) {
        ADDONEEDGE(rows, coloured->edges[e][0], coloured->edges[e][1], words);
    }
    g_autofree int *order = g_new0(int, 3 * n);
    int *goes_on = order + n;
    partition(coloured, order, goes_on);

    DEFAULTOPTIONS_GRAPH(options);
    options.getcanon = TRUE;
    options.defaultptn = FALSE;
    statsblk statistics;
    densenauty(rows, order, goes_on, orbits ? orbits : goes_on + n, &options, &statistics, words, n,
               rows + n * words);
    for (int at = 0; at < n; at++)
        place[order[at]] = at;

    /* nauty keeps its workspace per thread, and it would be lost when a worker ends. */
    nauty_freedyn();
    nautil_freedyn();
    naugraph_freedyn();
}

char *
cp_canon_key(const CpColouredGraph *coloured)
{
    const int n = coloured->n_vertices;
    g_autofree int *place = g_new0(int, n);
    cp_canon_label(coloured, place, NULL);

    /* The adjacency matrix, with the colours on its diagonal. */
    g_autofree int *matrix = g_new0(int, n *n);
    for (int v = 0; v < n && coloured->colours; v++)
        matrix[place[v] * (n + 1)] = coloured->colours[v];
    for (int e = 0; e < coloured->n_edges; e++) {
        const int a = place[coloured->edges[e][0]];
        const int b = place[coloured->edges[e][1]];
        matrix[MIN(a, b) * n + MAX(a, b)] = 1;
    }
    return g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)matrix,
                                       sizeof(int) * n * n);
}
