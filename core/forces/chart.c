/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/forces/chart-private.h"

#define NEAR_SINGULAR 0.02 /* below this clearance a change point is looked for */
#define NEAR_MISS 2e-7     /* lengths that miss a change point by less than this have one */
#define STEEPEST_WAY 1.5   /* what moves this much more than a coordinate takes its place */

CpChart *
cp_chart_allocate(const CpLinkage *linkage, const CpMobility *mobility)
{
    CpClosure *closure = cp_closure_new(linkage, mobility);
    CpChart *chart = g_new(CpChart, 1);
    *chart = (CpChart){
        .closure = closure,
        .centre = cp_closure_new_jet(closure),
        .here = cp_closure_new_jet(closure),
        .side = cp_closure_new_jet(closure),
        .pose = cp_pose_new(linkage),
        .span = g_new0(double, closure->freedoms + 1),
        .coordinates = g_new0(double, closure->freedoms + 1),
        .speeds = g_new0(double, closure->freedoms + 1),
        .shifted = g_new0(double, closure->freedoms + 1),
        .second = cp_constraints_new_state(closure->system),
    };
    cp_constraints_pose(closure->system, chart->here.state, chart->pose);
    return chart;
}

void
cp_chart_free(CpChart *chart)
{
    if (!chart)
        return;
    cp_closure_free(chart->closure);
    g_free(chart->centre.state);
    g_free(chart->here.state);
    g_free(chart->side.state);
    g_free(chart->pose);
    g_free(chart->span);
    g_free(chart->coordinates);
    g_free(chart->speeds);
    g_free(chart->shifted);
    g_free(chart->second);
    g_free(chart);
}

int
cp_chart_freedoms(const CpChart *chart)
{
    return chart->closure->freedoms;
}

double
cp_chart_unit(const CpChart *chart)
{
    return cp_constraints_unit(chart->closure->system);
}

void
cp_chart_read(const CpChart *chart, double *coordinates, double *speeds)
{
    for (int f = 0; f < chart->closure->freedoms; f++) {
        coordinates[f] = chart->here.state[chart->closure->held[f]];
        speeds[f] = chart->here.rate[chart->closure->held[f]];
    }
}

static void
copy_jet(const CpJet *jet, CpJet *copy)
{
    memcpy(copy->state, jet->state, jet->size * sizeof(double));
    copy->clearance = jet->clearance;
}

/* Sets out along the centre's ways. Ways that then differ much belong to another branch. */
static gboolean
solve_from_centre(CpChart *chart, const double *coordinates, const double *speeds, CpJet *jet)
{
    CpClosure *closure = chart->closure;
    cp_constraints_copy_state(closure->system, chart->centre.state, jet->state);
    for (int f = 0; f < closure->freedoms; f++) {
        const double *way = cp_closure_way(closure, &chart->centre, f);
        const double stride = coordinates[f] - chart->centre.state[closure->held[f]];
        for (int k = 0; k < closure->length; k++)
            jet->state[k] += stride * way[k];
    }
    if (!cp_closure_solve(closure, speeds, jet))
        return FALSE;
    for (int k = 0; k < closure->freedoms * closure->length; k++)
        if (!(fabs(jet->ways[k] - chart->centre.ways[k]) < 0.5))
            return FALSE;
    return TRUE;
}

/* The middle of the quintic through three poses on each side. Its derivatives are the same sum of
 * theirs, so energy is still conserved. Each pose must have the `least` clearance. */
static gboolean
interpolate(CpChart *chart, const double *coordinates, const double *speeds, double least)
{
    static const struct {
        double place, weight;
    } NODES[] = {{1, 0.75}, {-1, 0.75}, {2, -0.3}, {-2, -0.3}, {3, 0.05}, {-3, 0.05}};
    memset(chart->here.state, 0, chart->here.size * sizeof(double));
    chart->here.clearance = (double)INFINITY;
    for (gsize n = 0; n < G_N_ELEMENTS(NODES); n++) {
        for (int f = 0; f < chart->closure->freedoms; f++)
            chart->shifted[f] = coordinates[f] + NODES[n].place * chart->span[f];
        if (!solve_from_centre(chart, chart->shifted, speeds, &chart->side) ||
            chart->side.clearance < least)
            return FALSE;
        chart->here.clearance = fmin(chart->here.clearance, chart->side.clearance);
        for (int k = 0; k < chart->here.size; k++)
            chart->here.state[k] += NODES[n].weight * chart->side.state[k];
    }
    return TRUE;
}

/* No visit loses most of the clearance, so none lands on a singular pose unawares. */
gboolean
cp_chart_visit(CpChart *chart, const double *coordinates, const double *speeds)
{
    if (chart->closure->freedoms == 0)
        return TRUE;
    const double least = 0.3 * chart->centre.clearance;
    const gboolean reached = chart->bridged
                                 ? interpolate(chart, coordinates, speeds, least)
                                 : solve_from_centre(chart, coordinates, speeds, &chart->here) &&
                                       chart->here.clearance >= least;
    if (reached)
        cp_constraints_pose(chart->closure->system, chart->here.state, chart->pose);
    return reached;
}

void
cp_chart_hold_liveliest(CpClosure *closure, CpJet *jet, int freedom)
{
    double *way = cp_closure_way(closure, jet, freedom);
    int best = 0;
    for (int k = 1; k < closure->length; k++)
        best = fabs(way[k]) > fabs(way[best]) ? k : best;
    closure->held[freedom] = best;
    const double pivot = way[best];
    for (int k = 0; pivot != 0 && k < closure->length; k++)
        way[k] /= pivot;
    for (int f = 0; f < closure->freedoms; f++) {
        double *other = cp_closure_way(closure, jet, f);
        const double share = other[best];
        for (int k = 0; f != freedom && k < closure->length; k++)
            other[k] -= share * way[k];
    }
}

/* Each exchange enlarges the volume that the coordinates span, so this ends. */
static gboolean
improve_coordinates(CpChart *chart)
{
    CpClosure *closure = chart->closure;
    gboolean changed = FALSE;
    for (int f = 0; f < closure->freedoms; f++) {
        const double *way = cp_closure_way(closure, &chart->here, f);
        if (cp_constraints_distance(closure->system, way, NULL) > STEEPEST_WAY) {
            cp_chart_hold_liveliest(closure, &chart->here, f);
            changed = TRUE;
            f = -1;
        }
    }
    return changed;
}

/* A change point is near if there is more clearance on both sides, and the joints close between. */
static gboolean
try_bridges(CpChart *chart)
{
    const double lengths[] = {0.03, 0.008};
    const int freedoms = chart->closure->freedoms;
    for (int attempt = 0; attempt < 2 * MIN(freedoms, 3); attempt++) {
        const int slant = attempt / 2;
        for (int f = 0; f < freedoms; f++)
            chart->span[f] = lengths[attempt % 2] * cos(f * (0.7 + 1.1 * slant));
        double gap = 0;
        if (!interpolate(chart, chart->coordinates, chart->speeds, 2.5 * chart->centre.clearance))
            continue;
        cp_closure_inspect(chart->closure, chart->here.state, &gap);
        if (gap < NEAR_MISS)
            return TRUE;
    }
    return FALSE;
}

static gboolean
try_leaving_bridge(CpChart *chart)
{
    double gap = 0;
    const double clearance = cp_closure_inspect(chart->closure, chart->here.state, &gap);
    return 1.8 * clearance > chart->here.clearance &&
           solve_from_centre(chart, chart->coordinates, chart->speeds, &chart->here);
}

gboolean
cp_chart_centre(CpChart *chart)
{
    if (chart->closure->freedoms == 0)
        return FALSE;
    const gboolean exchanged = !chart->bridged && improve_coordinates(chart);
    copy_jet(&chart->here, &chart->centre);
    cp_chart_read(chart, chart->coordinates, chart->speeds);
    if (exchanged && solve_from_centre(chart, chart->coordinates, chart->speeds, &chart->here))
        copy_jet(&chart->here, &chart->centre);

    const gboolean switched = chart->bridged
                                  ? try_leaving_bridge(chart)
                                  : chart->centre.clearance < NEAR_SINGULAR && try_bridges(chart);
    if (switched) {
        chart->bridged = !chart->bridged;
        copy_jet(&chart->here, &chart->centre);
    } else {
        copy_jet(&chart->centre, &chart->here);
    }
    cp_constraints_pose(chart->closure->system, chart->here.state, chart->pose);
    return switched;
}

const CpPlacement *
cp_chart_pose(const CpChart *chart)
{
    return chart->pose;
}

void
cp_chart_rates(CpChart *chart, const double *accelerations, CpRates *rates)
{
    const CpClosure *closure = chart->closure;
    cp_constraints_copy_state(closure->system, chart->here.bend, chart->second);
    for (int f = 0; accelerations && f < closure->freedoms; f++) {
        const double *way = cp_closure_way(closure, &chart->here, f);
        for (int k = 0; k < closure->length; k++)
            chart->second[k] += accelerations[f] * way[k];
    }
    cp_closure_rates(closure, chart->here.rate, chart->second, rates);
}

void
cp_chart_way(const CpChart *chart, int freedom, CpRates *rates)
{
    cp_closure_rates(chart->closure, cp_closure_way(chart->closure, &chart->here, freedom), NULL,
                     rates);
}

void
cp_chart_work(const CpChart *chart, const CpWrench *wrenches, double *work)
{
    const CpClosure *closure = chart->closure;
    const double unit = cp_chart_unit(chart);
    memset(work, 0, closure->freedoms * sizeof(double));
    for (int link = 0; link < closure->linkage->n_links; link++) {
        const int at = cp_constraints_column(closure->system, link);
        for (int f = 0; at >= 0 && f < closure->freedoms; f++) {
            const double *way = cp_closure_way(closure, &chart->here, f) + at;
            work[f] += unit * cp_dot(wrenches[link].force, CMPLX(way[0], way[1])) +
                       wrenches[link].moment * way[2];
        }
    }
}
