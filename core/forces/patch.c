/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/forces/patch-private.h"

#define NEAR_SINGULAR 0.02 /* below this clearance a change point is looked for */
#define NEAR_MISS 2e-7     /* lengths that miss a change point by less than this have one */
#define STEEPEST_WAY 1.5   /* what moves this much more than a coordinate takes its place */

CpPatch *
cp_patch_allocate(const CpLinkage *linkage, const CpMobility *mobility)
{
    CpClosure *closure = cp_closure_new(linkage, mobility);
    CpPatch *patch = g_new(CpPatch, 1);
    *patch = (CpPatch){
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
    cp_constraints_pose(closure->system, patch->here.state, patch->pose);
    return patch;
}

void
cp_patch_free(CpPatch *patch)
{
    if (!patch)
        return;
    cp_closure_free(patch->closure);
    g_free(patch->centre.state);
    g_free(patch->here.state);
    g_free(patch->side.state);
    g_free(patch->pose);
    g_free(patch->span);
    g_free(patch->coordinates);
    g_free(patch->speeds);
    g_free(patch->shifted);
    g_free(patch->second);
    g_free(patch);
}

int
cp_patch_freedoms(const CpPatch *patch)
{
    return patch->closure->freedoms;
}

double
cp_patch_unit(const CpPatch *patch)
{
    return cp_constraints_unit(patch->closure->system);
}

void
cp_patch_read(const CpPatch *patch, double *coordinates, double *speeds)
{
    for (int f = 0; f < patch->closure->freedoms; f++) {
        coordinates[f] = patch->here.state[patch->closure->held[f]];
        speeds[f] = patch->here.rate[patch->closure->held[f]];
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
solve_from_centre(CpPatch *patch, const double *coordinates, const double *speeds, CpJet *jet)
{
    CpClosure *closure = patch->closure;
    cp_constraints_copy_state(closure->system, patch->centre.state, jet->state);
    for (int f = 0; f < closure->freedoms; f++) {
        const double *way = cp_closure_way(closure, &patch->centre, f);
        const double stride = coordinates[f] - patch->centre.state[closure->held[f]];
        for (int k = 0; k < closure->length; k++)
            jet->state[k] += stride * way[k];
    }
    if (!cp_closure_solve(closure, speeds, jet))
        return FALSE;
    for (int k = 0; k < closure->freedoms * closure->length; k++)
        if (!(fabs(jet->ways[k] - patch->centre.ways[k]) < 0.5))
            return FALSE;
    return TRUE;
}

/* The middle of the quintic through three poses on each side. Its derivatives are the same sum of
 * theirs, so energy is still conserved. Each pose must have the `least` clearance. */
static gboolean
interpolate(CpPatch *patch, const double *coordinates, const double *speeds, double least)
{
    static const struct {
        double place, weight;
    } NODES[] = {{1, 0.75}, {-1, 0.75}, {2, -0.3}, {-2, -0.3}, {3, 0.05}, {-3, 0.05}};
    memset(patch->here.state, 0, patch->here.size * sizeof(double));
    patch->here.clearance = (double)INFINITY;
    for (gsize n = 0; n < G_N_ELEMENTS(NODES); n++) {
        for (int f = 0; f < patch->closure->freedoms; f++)
            patch->shifted[f] = coordinates[f] + NODES[n].place * patch->span[f];
        if (!solve_from_centre(patch, patch->shifted, speeds, &patch->side) ||
            patch->side.clearance < least)
            return FALSE;
        patch->here.clearance = fmin(patch->here.clearance, patch->side.clearance);
        for (int k = 0; k < patch->here.size; k++)
            patch->here.state[k] += NODES[n].weight * patch->side.state[k];
    }
    return TRUE;
}

/* No visit loses most of the clearance, so none lands on a singular pose unawares. */
gboolean
cp_patch_visit(CpPatch *patch, const double *coordinates, const double *speeds)
{
    if (patch->closure->freedoms == 0)
        return TRUE;
    const double least = 0.3 * patch->centre.clearance;
    const gboolean reached = patch->bridged
                                 ? interpolate(patch, coordinates, speeds, least)
                                 : solve_from_centre(patch, coordinates, speeds, &patch->here) &&
                                       patch->here.clearance >= least;
    if (reached)
        cp_constraints_pose(patch->closure->system, patch->here.state, patch->pose);
    return reached;
}

void
cp_patch_hold_liveliest(CpClosure *closure, CpJet *jet, int freedom)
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
improve_coordinates(CpPatch *patch)
{
    CpClosure *closure = patch->closure;
    gboolean changed = FALSE;
    for (int f = 0; f < closure->freedoms; f++) {
        const double *way = cp_closure_way(closure, &patch->here, f);
        if (cp_constraints_distance(closure->system, way, NULL) > STEEPEST_WAY) {
            cp_patch_hold_liveliest(closure, &patch->here, f);
            changed = TRUE;
            f = -1;
        }
    }
    return changed;
}

/* A change point is near if there is more clearance on both sides, and the joints close between. */
static gboolean
try_bridges(CpPatch *patch)
{
    const double lengths[] = {0.03, 0.008};
    const int freedoms = patch->closure->freedoms;
    for (int attempt = 0; attempt < 2 * MIN(freedoms, 3); attempt++) {
        const int slant = attempt / 2;
        for (int f = 0; f < freedoms; f++)
            patch->span[f] = lengths[attempt % 2] * cos(f * (0.7 + 1.1 * slant));
        double gap = 0;
        if (!interpolate(patch, patch->coordinates, patch->speeds, 2.5 * patch->centre.clearance))
            continue;
        cp_closure_inspect(patch->closure, patch->here.state, &gap);
        if (gap < NEAR_MISS)
            return TRUE;
    }
    return FALSE;
}

static gboolean
try_leaving_bridge(CpPatch *patch)
{
    double gap = 0;
    const double clearance = cp_closure_inspect(patch->closure, patch->here.state, &gap);
    return 1.8 * clearance > patch->here.clearance &&
           solve_from_centre(patch, patch->coordinates, patch->speeds, &patch->here);
}

gboolean
cp_patch_centre(CpPatch *patch)
{
    if (patch->closure->freedoms == 0)
        return FALSE;
    const gboolean exchanged = !patch->bridged && improve_coordinates(patch);
    copy_jet(&patch->here, &patch->centre);
    cp_patch_read(patch, patch->coordinates, patch->speeds);
    if (exchanged && solve_from_centre(patch, patch->coordinates, patch->speeds, &patch->here))
        copy_jet(&patch->here, &patch->centre);

    const gboolean switched = patch->bridged
                                  ? try_leaving_bridge(patch)
                                  : patch->centre.clearance < NEAR_SINGULAR && try_bridges(patch);
    if (switched) {
        patch->bridged = !patch->bridged;
        copy_jet(&patch->here, &patch->centre);
    } else {
        copy_jet(&patch->centre, &patch->here);
    }
    cp_constraints_pose(patch->closure->system, patch->here.state, patch->pose);
    return switched;
}

const CpPlacement *
cp_patch_pose(const CpPatch *patch)
{
    return patch->pose;
}

void
cp_patch_rates(CpPatch *patch, const double *accelerations, CpRates *rates)
{
    const CpClosure *closure = patch->closure;
    cp_constraints_copy_state(closure->system, patch->here.bend, patch->second);
    for (int f = 0; accelerations && f < closure->freedoms; f++) {
        const double *way = cp_closure_way(closure, &patch->here, f);
        for (int k = 0; k < closure->length; k++)
            patch->second[k] += accelerations[f] * way[k];
    }
    cp_closure_rates(closure, patch->here.rate, patch->second, rates);
}

void
cp_patch_way(const CpPatch *patch, int freedom, CpRates *rates)
{
    cp_closure_rates(patch->closure, cp_closure_way(patch->closure, &patch->here, freedom), NULL,
                     rates);
}

void
cp_patch_work(const CpPatch *patch, const CpWrench *wrenches, double *work)
{
    const CpClosure *closure = patch->closure;
    const double unit = cp_patch_unit(patch);
    memset(work, 0, closure->freedoms * sizeof(double));
    for (int link = 0; link < closure->linkage->n_links; link++) {
        const int at = cp_constraints_column(closure->system, link);
        for (int f = 0; at >= 0 && f < closure->freedoms; f++) {
            const double *way = cp_closure_way(closure, &patch->here, f) + at;
            work[f] += unit * cp_dot(wrenches[link].force, CMPLX(way[0], way[1])) +
                       wrenches[link].moment * way[2];
        }
    }
}

double
cp_patch_slip(CpPatch *patch)
{
    CpClosure *closure = patch->closure;
    double gap = 0;
    double slip = 0;
    cp_closure_inspect(closure, patch->here.state, &gap);
    for (int f = 0; f < closure->freedoms; f++)
        slip = fmax(slip, cp_closure_slip(closure, cp_closure_way(closure, &patch->here, f)));
    return slip;
}
