/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/forces/fall.h"

#include "core/forces/square.h"
#include "core/model/error.h"

#include <glib/gi18n-lib.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

#define TOLERANCE 1e-12 /* per step */

/* Where only massless links move, as a massless crank does at the end of its slider's stroke, they
 * would move infinitely fast. So each link has at least this share of the greatest inertia. */
#define LEAST_INERTIA 1e-8

/* In a hundredth of a second. */
#define MOST_STEPS 20000

struct CpFall {
    CpPatch *patch;
    CpLoading *loading; /* for weights and springs */
    CpLoading inert;    /* for inertia: no gravity, no springs, and no massless link */
    CpLinkage weightless;
    int freedoms;
    gboolean rests;  /* for good, so there is nothing to integrate */
    double heaviest; /* kg m² */
    double time, stride;
    gsl_odeiv2_step *stepper;

    /* Workspace. A phase is the patch's coordinates, then their speeds. */
    double *phase, *trial, *errors;
    CpSquare *mass;
    CpRates *rates;
    CpWrench *wrenches, *inertial;
};

static void
lend_inertia(CpFall *fall)
{
    const CpLinkage *mechanism = fall->loading->mechanism;
    const CpPlacement *pose = cp_patch_pose(fall->patch);
    const double area = pow(cp_patch_unit(fall->patch), 2);
    CpBody *bodies = g_memdup2(fall->loading->bodies, mechanism->n_links * sizeof(CpBody));
    for (int link = 0; link < mechanism->n_links; link++)
        fall->heaviest = fmax(fall->heaviest, fmax(bodies[link].mass * area, bodies[link].inertia));
    if (fall->heaviest == 0)
        fall->heaviest = area;
    for (int link = 0; link < mechanism->n_links; link++) {
        if (bodies[link].mass == 0)
            bodies[link].com = pose[link].origin;
        bodies[link].mass = fmax(bodies[link].mass, LEAST_INERTIA * fall->heaviest / area);
        bodies[link].inertia = fmax(bodies[link].inertia, LEAST_INERTIA * fall->heaviest);
    }
    fall->weightless = *mechanism;
    fall->weightless.gravity = 0;
    fall->inert = (CpLoading){.mechanism = &fall->weightless, .bodies = bodies};
}

/* Redundant joints that disagree in their ninth digit open as the mechanism moves, and the loads on
 * them then seem to do work. A net force that this explains sets nothing in motion. */
static gboolean
is_held_by_misfit(CpFall *fall)
{
    const double slip = cp_patch_slip(fall->patch);
    double gross = 0;
    cp_loading_apply(fall->loading, cp_patch_pose(fall->patch), NULL, fall->wrenches);
    for (int link = 0; link < fall->weightless.n_links; link++)
        gross += cabs(fall->wrenches[link].force) * cp_patch_unit(fall->patch) +
                 fabs(fall->wrenches[link].moment);
    cp_patch_work(fall->patch, fall->wrenches, fall->trial);
    for (int f = 0; f < fall->freedoms; f++)
        if (fall->phase[fall->freedoms + f] != 0 || fabs(fall->trial[f]) > 10 * slip * gross)
            return FALSE;
    return slip > 1e-13;
}

CpFall *
cp_fall_new(const CpStage *stage, gboolean springs, CpPatch *patch)
{
    const int freedoms = cp_patch_freedoms(patch);
    const int n_links = stage->mechanism->n_links;
    const gsize dimension = 2 * (gsize)MAX(freedoms, 1);
    CpFall *fall = g_new(CpFall, 1);
    *fall = (CpFall){
        .patch = patch,
        .loading = cp_loading_new(stage, springs),
        .freedoms = freedoms,
        .stride = 1e-3,
        .stepper = gsl_odeiv2_step_alloc(gsl_odeiv2_step_rk8pd, dimension),
        .phase = g_new0(double, dimension),
        .trial = g_new0(double, dimension),
        .errors = g_new0(double, dimension),
        .mass = cp_square_new(freedoms),
        .rates = g_new0(CpRates, n_links),
        .wrenches = g_new0(CpWrench, n_links),
        .inertial = g_new0(CpWrench, n_links),
    };
    lend_inertia(fall);
    cp_patch_read(patch, fall->phase, fall->phase + freedoms);
    fall->rests = freedoms == 0 || is_held_by_misfit(fall);
    return fall;
}

void
cp_fall_free(CpFall *fall)
{
    if (!fall)
        return;
    cp_loading_free(fall->loading);
    gsl_odeiv2_step_free(fall->stepper);
    cp_square_free(fall->mass);
    g_free(fall->inert.bodies);
    g_free(fall->phase);
    g_free(fall->trial);
    g_free(fall->errors);
    g_free(fall->rates);
    g_free(fall->wrenches);
    g_free(fall->inertial);
    g_free(fall);
}

/* D'Alembert's principle along the patch's ways T: (Tᵀ M T) z'' = Tᵀ (loads - M bend). The joints'
 * forces do no work along them, so redundant joints make no difference. */
static int
find_slopes(double time, const double *phase, double *slopes, void *data)
{
    CpFall *fall = data;
    const double *speeds = phase + fall->freedoms;
    double *accelerations = slopes + fall->freedoms;
    if (!cp_patch_visit(fall->patch, phase, speeds))
        return GSL_EDOM;
    const CpPlacement *pose = cp_patch_pose(fall->patch);
    for (int f = 0; f < fall->freedoms; f++) {
        slopes[f] = speeds[f];
        cp_patch_way(fall->patch, f, fall->rates);
        cp_loading_momenta(&fall->inert, pose, fall->rates, fall->wrenches);
        cp_patch_work(fall->patch, fall->wrenches, cp_square_row(fall->mass, f));
    }
    if (!cp_square_factor(fall->mass, 0))
        return GSL_EDOM;

    cp_patch_rates(fall->patch, NULL, fall->rates);
    cp_loading_apply(fall->loading, pose, NULL, fall->wrenches);
    cp_loading_apply(&fall->inert, pose, fall->rates, fall->inertial);
    for (int link = 0; link < fall->weightless.n_links; link++) {
        fall->wrenches[link].force += fall->inertial[link].force;
        fall->wrenches[link].moment += fall->inertial[link].moment;
    }
    cp_patch_work(fall->patch, fall->wrenches, accelerations);
    cp_square_solve(fall->mass, accelerations);
    return GSL_SUCCESS;
}

/* Speeds count by the energy in them, since those of massless links are noisy and matter little. */
static double
weigh_speeds(const CpFall *fall, const double *speeds)
{
    double twice = 0;
    for (int a = 0; a < fall->freedoms; a++)
        for (int b = 0; b < fall->freedoms; b++)
            twice += speeds[a] * cp_square_row(fall->mass, a)[b] * speeds[b];
    return sqrt(fabs(twice) / fall->heaviest);
}

/* The step's error over what is allowed; infinite if the step left the patch. */
static double
try_step(CpFall *fall, double stride)
{
    const int n = fall->freedoms;
    const gsl_odeiv2_system system = {find_slopes, NULL, 2 * (gsize)n, fall};
    memcpy(fall->trial, fall->phase, system.dimension * sizeof(double));
    if (gsl_odeiv2_step_apply(fall->stepper, 0, stride, fall->trial, fall->errors, NULL, NULL,
                              &system) != GSL_SUCCESS ||
        !cp_patch_visit(fall->patch, fall->trial, fall->trial + n))
        return (double)INFINITY;

    const double pace = sqrt(cabs(fall->loading->mechanism->gravity) / cp_patch_unit(fall->patch));
    double error = weigh_speeds(fall, fall->errors + n) /
                   (pace + weigh_speeds(fall, fall->trial + n) + G_MINDOUBLE);
    if (isnan(error))
        return (double)INFINITY;
    for (int f = 0; f < n; f++)
        error = fmax(error, fabs(fall->errors[f]) / (1 + fabs(fall->trial[f] - fall->phase[f])));
    return error / TOLERANCE;
}

/* A linkage that just misses a change point is nudged where the patch begins or ends its
 * interpolation. That is no physical event, so it must cost no energy. */
static void
accept_step(CpFall *fall)
{
    double *speeds = fall->phase + fall->freedoms;
    const CpFallState before = cp_fall_state(fall);
    const gboolean nudged = cp_patch_centre(fall->patch);
    cp_patch_read(fall->patch, fall->phase, speeds);
    if (!nudged)
        return;
    const CpFallState after = cp_fall_state(fall);
    const double due = before.kinetic + (before.potential - after.potential);
    if (fabs(due - after.kinetic) >= after.kinetic / 2)
        return;
    for (int f = 0; f < fall->freedoms; f++)
        speeds[f] *= sqrt(due / after.kinetic);
    cp_patch_visit(fall->patch, fall->phase, speeds);
}

gboolean
cp_fall_advance(CpFall *fall, double time, GError **error)
{
    /* Counted down, so that a very short step is not lost beside a long time. */
    double left = fall->rests ? 0 : time - fall->time;
    const double allowed = MOST_STEPS * fmax(1, 100 * left);
    for (gint64 tried = 0; left > 0; tried++) {
        const double spent = (double)tried / allowed;
        const double stride = fmin(fall->stride, left);
        if (spent > 1 || fall->stride < 1e-16)
            return cp_fail(error, CP_ERROR_IMPOSSIBLE,
                           _("The motion cannot be followed beyond %.6g s: it is too fast there, "
                             "or the joints jam"),
                           time - left);

        /* Where massless links whip, rounding can exceed the tolerance however short the step. So
         * the tolerance gives way as the steps run out, at last to 1e-8. */
        const double excess = try_step(fall, stride) / (1 + 1e4 * spent * spent);
        const double factor = CLAMP(0.8 * pow(excess + 1e-30, -1.0 / 8), 0.25, 4);
        if (excess > 1 || stride >= fall->stride)
            fall->stride = stride * factor;
        if (excess <= 1) {
            left -= stride;
            accept_step(fall);
        }
    }
    fall->time = fmax(fall->time, time);
    return TRUE;
}

CpFallState
cp_fall_state(CpFall *fall)
{
    const CpPlacement *pose = cp_patch_pose(fall->patch);
    cp_patch_rates(fall->patch, NULL, fall->rates);
    return (CpFallState){pose, fall->rates, cp_loading_kinetic(&fall->inert, pose, fall->rates),
                         cp_loading_potential(fall->loading, pose)};
}
