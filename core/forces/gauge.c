/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/forces/gauge.h"

#include "core/balance/sweep.h"
#include "core/model/error.h"

#include <glib/gi18n-lib.h>

CpGauge *
cp_gauge_new(const CpStage *stage, const CpDriver *drivers, int n_drivers, GError **error)
{
    const CpLinkage *mechanism = stage->mechanism;
    g_autoptr(CpGauge) gauge = g_new0(CpGauge, 1);
    gauge->mechanism = mechanism;
    gauge->drive = stage->mobility->freedoms > 0
                       ? cp_drive_new(mechanism, stage->mobility, drivers, n_drivers, error)
                       : g_new0(CpDrive, 1);
    if (!gauge->drive)
        return NULL;
    gauge->kinematics = cp_kinematics_new(mechanism, stage->mobility, gauge->drive->joints, error);
    if (!gauge->kinematics)
        return NULL;
    gauge->loadings[CP_BARE] = cp_loading_new(stage, FALSE);
    gauge->loadings[CP_SPRUNG] = cp_loading_new(stage, TRUE);
    gauge->inputs = g_new0(double, gauge->drive->count + 1);
    gauge->speeds = g_new0(double, gauge->drive->count + 1);
    gauge->accelerations = g_new0(double, gauge->drive->count + 1);
    gauge->pose = cp_kinematics_pose(gauge->kinematics);
    gauge->rates = cp_kinematics_rates(gauge->kinematics);
    gauge->statics = cp_statics_new(mechanism, gauge->drive->joints, gauge->drive->count);
    gauge->wrenches = g_new0(CpWrench, mechanism->n_links);
    return g_steal_pointer(&gauge);
}

void
cp_gauge_free(CpGauge *gauge)
{
    if (!gauge)
        return;
    cp_kinematics_free(gauge->kinematics);
    cp_statics_free(gauge->statics);
    cp_drive_free(gauge->drive);
    cp_loading_free(gauge->loadings[CP_BARE]);
    cp_loading_free(gauge->loadings[CP_SPRUNG]);
    g_free(gauge->inputs);
    g_free(gauge->speeds);
    g_free(gauge->accelerations);
    g_free(gauge->wrenches);
    g_free(gauge);
}

gboolean
cp_gauge_move(CpGauge *gauge, CpMoveState state, GError **error)
{
    const CpDrive *drive = gauge->drive;
    cp_drive_inputs(drive, state.position, gauge->inputs);
    for (int d = 0; d < drive->count; d++) {
        gauge->speeds[d] = state.speed * (drive->to[d] - drive->from[d]) + 0.0;
        gauge->accelerations[d] = state.acceleration * (drive->to[d] - drive->from[d]) + 0.0;
    }
    gauge->reach =
        cp_kinematics_solve(gauge->kinematics, gauge->inputs, gauge->speeds, gauge->accelerations);
    return gauge->reach != CP_REACH_LOCKED ||
           cp_sweep_fail_locked(gauge->mechanism, drive, cp_kinematics_inputs(gauge->kinematics),
                                error);
}

void
cp_gauge_efforts(CpGauge *gauge, CpFitting fitting, double *efforts)
{
    for (int d = 0; d < gauge->drive->count; d++)
        efforts[d] = (double)NAN;
    if (gauge->reach != CP_REACH_REGULAR)
        return;
    cp_loading_apply(gauge->loadings[fitting], gauge->pose, gauge->rates, gauge->wrenches);
    cp_kinematics_efforts(gauge->kinematics, gauge->wrenches, efforts);
}

gboolean
cp_gauge_reactions(CpGauge *gauge, CpFitting fitting, CpReaction *reactions)
{
    const CpLoading *loading = gauge->loadings[fitting];
    if (gauge->reach == CP_REACH_REGULAR) {
        cp_loading_apply(loading, gauge->pose, gauge->rates, gauge->wrenches);
        if (cp_loading_add_mounts(loading, gauge->pose, gauge->wrenches) &&
            cp_statics_solve(gauge->statics, gauge->pose, gauge->wrenches, reactions))
            return TRUE;
    }
    for (int j = 0; j < gauge->mechanism->n_joints; j++)
        reactions[j] = (CpReaction){CMPLX((double)NAN, (double)NAN), (double)NAN};
    return FALSE;
}

int
cp_gauge_lead(const CpGauge *gauge)
{
    for (int d = 0; d < gauge->drive->count; d++)
        if (gauge->drive->from[d] != gauge->drive->to[d])
            return d;
    return -1;
}

gboolean
cp_gauge_check_moves(const CpGauge *gauge, GError **error)
{
    if (gauge->drive->count == 0)
        return cp_fail(error, CP_ERROR_IMPOSSIBLE, _("The design is rigid, so nothing moves"));
    if (cp_gauge_lead(gauge) < 0)
        return cp_fail(error, CP_ERROR_IMPOSSIBLE,
                       _("The range of joint %s is empty, so nothing moves"),
                       cp_gauge_driver(gauge, 0)->id);
    return TRUE;
}
