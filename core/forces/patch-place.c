/* patch-place.c: puts a patch down on a pose that it did not come to by itself.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/forces/patch-private.h"
#include "core/model/error.h"

#include <glib/gi18n-lib.h>

#define CLEAR 3e-3 /* with this clearance a pose alone tells which branch it is on */

/* From the parts of random directions that the joints allow. */
static void
choose_coordinates(CpPatch *patch, const double *state)
{
    CpClosure *closure = patch->closure;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int f = 0; f < closure->freedoms; f++) {
        double *way = cp_closure_way(closure, &patch->here, f);
        for (int k = 0; k < closure->length; k++)
            way[k] = g_rand_double_range(random, -1, 1);
        cp_constraints_tangent(closure->system, state, way);
    }
    for (int f = 0; f < closure->freedoms; f++)
        cp_patch_hold_liveliest(closure, &patch->here, f);
}

static gboolean
solve_at(CpPatch *patch, const double *state, double least)
{
    cp_constraints_copy_state(patch->closure->system, state, patch->here.state);
    memset(patch->speeds, 0, patch->closure->freedoms * sizeof(double));
    return cp_closure_solve(patch->closure, patch->speeds, &patch->here) &&
           patch->here.clearance >= least;
}

/* The coordinates that it has will mostly do, and choosing costs a factor per freedom. */
static gboolean
stand(CpPatch *patch, const double *state, double least)
{
    patch->bridged = FALSE;
    if (patch->centre.clearance <= 0 || !solve_at(patch, state, 10 * CLEAR)) {
        patch->centre.clearance = 0;
        choose_coordinates(patch, state);
        if (!solve_at(patch, state, least))
            return FALSE;
    }
    cp_patch_centre(patch);
    return TRUE;
}

/* What entry `k` of the present state lacks, but for whole turns. */
static double
shortfall(const CpPatch *patch, const double *target, int k)
{
    const double left = target[k] - patch->centre.state[k];
    return k % 3 == 2 ? remainder(left, 2 * G_PI) : left;
}

static gboolean
stride_toward(CpPatch *patch, const double *target, double share)
{
    const CpClosure *closure = patch->closure;
    for (int f = 0; f < closure->freedoms; f++) {
        const int k = closure->held[f];
        patch->coordinates[f] = patch->centre.state[k] + share * shortfall(patch, target, k);
        patch->speeds[f] = 0;
    }
    return cp_patch_visit(patch, patch->coordinates, patch->speeds);
}

static gboolean
walk(CpPatch *patch, const double *target)
{
    double share = 1;
    for (int attempt = 0; attempt < 200; attempt++) {
        if (!stride_toward(patch, target, share)) {
            share /= 2;
            continue;
        }
        cp_patch_centre(patch);
        if (share >= 1) {
            double miss = 0;
            for (int k = 0; k < patch->closure->length; k++)
                miss = fmax(miss, fabs(shortfall(patch, target, k)));
            return miss < 1e-3;
        }
        share = 1;
    }
    return FALSE;
}

static gboolean
reach(CpPatch *patch, const double *state, const double *neighbour)
{
    if (patch->closure->freedoms == 0 || stand(patch, state, CLEAR))
        return TRUE;
    return neighbour &&
           ((stand(patch, neighbour, 0) && walk(patch, state)) || stand(patch, state, 1e-6));
}

gboolean
cp_patch_place(CpPatch *patch, const CpPlacement *pose, const CpPlacement *neighbour)
{
    const CpConstraints *system = patch->closure->system;
    g_autofree double *state = cp_constraints_new_state(system);
    g_autofree double *beside = neighbour ? cp_constraints_new_state(system) : NULL;
    cp_constraints_state(system, pose, state);
    if (neighbour)
        cp_constraints_state(system, neighbour, beside);
    return reach(patch, state, beside);
}

CpPatch *
cp_patch_new(const CpLinkage *linkage, const CpMobility *mobility, GError **error)
{
    if (!cp_mobility_check_attached(mobility, linkage, error))
        return NULL;
    if (mobility->freedoms > CP_MAX_DYNAMIC_FREEDOMS) {
        cp_fail(error, CP_ERROR_IMPOSSIBLE,
                _("The mechanism has %d freedoms, and forces and speeds are found for at most %d"),
                mobility->freedoms, CP_MAX_DYNAMIC_FREEDOMS);
        return NULL;
    }
    g_autoptr(CpPatch) patch = cp_patch_allocate(linkage, mobility);
    g_autofree double *saved = cp_constraints_new_state(patch->closure->system);
    if (reach(patch, saved, mobility->departure))
        return g_steal_pointer(&patch);
    cp_fail(error, CP_ERROR_IMPOSSIBLE,
            _("The saved pose is singular, and no smooth motion leads through it. Save the "
              "mechanism in another pose"));
    return NULL;
}
