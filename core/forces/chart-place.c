/* chart-place.c: puts a chart down on a pose that it did not come to by itself.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/forces/chart-private.h"
#include "core/model/error.h"

#include <glib/gi18n-lib.h>

#define CLEAR 3e-3 /* with this clearance a pose alone tells which branch it is on */

/* From the parts of random directions that the joints allow. */
static void
choose_coordinates(CpChart *chart, const double *state)
{
    CpClosure *closure = chart->closure;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int f = 0; f < closure->freedoms; f++) {
        double *way = cp_closure_way(closure, &chart->here, f);
        for (int k = 0; k < closure->length; k++)
            way[k] = g_rand_double_range(random, -1, 1);
        cp_constraints_tangent(closure->system, state, way);
    }
    for (int f = 0; f < closure->freedoms; f++)
        cp_chart_hold_liveliest(closure, &chart->here, f);
}

static gboolean
solve_at(CpChart *chart, const double *state, double least)
{
    cp_constraints_copy_state(chart->closure->system, state, chart->here.state);
    memset(chart->speeds, 0, chart->closure->freedoms * sizeof(double));
    return cp_closure_solve(chart->closure, chart->speeds, &chart->here) &&
           chart->here.clearance >= least;
}

/* The coordinates that it has will mostly do, and choosing costs a factor per freedom. */
static gboolean
stand(CpChart *chart, const double *state, double least)
{
    chart->bridged = FALSE;
    if (chart->centre.clearance <= 0 || !solve_at(chart, state, 10 * CLEAR)) {
        chart->centre.clearance = 0;
        choose_coordinates(chart, state);
        if (!solve_at(chart, state, least))
            return FALSE;
    }
    cp_chart_centre(chart);
    return TRUE;
}

/* What entry `k` of the present state lacks, but for whole turns. */
static double
shortfall(const CpChart *chart, const double *target, int k)
{
    const double left = target[k] - chart->centre.state[k];
    return k % 3 == 2 ? remainder(left, 2 * G_PI) : left;
}

static gboolean
stride_toward(CpChart *chart, const double *target, double share)
{
    const CpClosure *closure = chart->closure;
    for (int f = 0; f < closure->freedoms; f++) {
        const int k = closure->held[f];
        chart->coordinates[f] = chart->centre.state[k] + share * shortfall(chart, target, k);
        chart->speeds[f] = 0;
    }
    return cp_chart_visit(chart, chart->coordinates, chart->speeds);
}

static gboolean
walk(CpChart *chart, const double *target)
{
    double share = 1;
    for (int attempt = 0; attempt < 200; attempt++) {
        if (!stride_toward(chart, target, share)) {
            share /= 2;
            continue;
        }
        cp_chart_centre(chart);
        if (share >= 1) {
            double miss = 0;
            for (int k = 0; k < chart->closure->length; k++)
                miss = fmax(miss, fabs(shortfall(chart, target, k)));
            return miss < 1e-3;
        }
        share = 1;
    }
    return FALSE;
}

static gboolean
reach(CpChart *chart, const double *state, const double *neighbour)
{
    if (chart->closure->freedoms == 0 || stand(chart, state, CLEAR))
        return TRUE;
    return neighbour &&
           ((stand(chart, neighbour, 0) && walk(chart, state)) || stand(chart, state, 1e-6));
}

gboolean
cp_chart_place(CpChart *chart, const CpPlacement *pose, const CpPlacement *neighbour)
{
    const CpConstraints *system = chart->closure->system;
    g_autofree double *state = cp_constraints_new_state(system);
    g_autofree double *beside = neighbour ? cp_constraints_new_state(system) : NULL;
    cp_constraints_state(system, pose, state);
    if (neighbour)
        cp_constraints_state(system, neighbour, beside);
    return reach(chart, state, beside);
}

CpChart *
cp_chart_new(const CpLinkage *linkage, const CpMobility *mobility, GError **error)
{
    if (!cp_mobility_check_attached(mobility, linkage, error))
        return NULL;
    if (mobility->freedoms > CP_MAX_DYNAMIC_FREEDOMS) {
        cp_fail(error, CP_ERROR_IMPOSSIBLE,
                _("The mechanism has %d freedoms, and forces and speeds are found for at most %d"),
                mobility->freedoms, CP_MAX_DYNAMIC_FREEDOMS);
        return NULL;
    }
    g_autoptr(CpChart) chart = cp_chart_allocate(linkage, mobility);
    g_autofree double *saved = cp_constraints_new_state(chart->closure->system);
    if (reach(chart, saved, mobility->departure))
        return g_steal_pointer(&chart);
    cp_fail(error, CP_ERROR_IMPOSSIBLE,
            _("The saved pose is singular, and no smooth motion leads through it. Save the "
              "mechanism in another pose"));
    return NULL;
}
