/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/sweep.h"

#include "core/balance/energy.h"
#include "core/model/error.h"
#include "core/motion/motion.h"

#include <glib/gi18n-lib.h>

static gboolean
fail_locked(const CpLinkage *mechanism, const CpDrive *drive, const double *limit, GError **error)
{
    g_autoptr(GString) where = g_string_new(NULL);
    for (int d = 0; d < drive->count; d++) {
        const CpJoint *joint = &mechanism->joints[drive->joints[d]];
        char number[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(number, sizeof number, "%.9g", limit[d] * cp_drive_file_unit(joint));
        g_string_append(where, d > 0 ? ", " : "");
        g_string_append_printf(
            where, cp_joint_slides(joint) ? _("%s m of joint %s") : _("%s° of joint %s"), number,
            joint->id);
    }
    cp_fail(error, CP_ERROR_IMPOSSIBLE, _("The mechanism locks: its limit is at %s"), where->str);
    return cp_error_blame(error, CP_PART_JOINT, mechanism->joints[drive->joints[0]].id);
}

gboolean
cp_sweep(const CpStage *stage, const CpDrive *drive, gint64 n_poses, CpSweepFunc func,
         gpointer data, CpSweepSummary *summary, GError **error)
{
    g_return_val_if_fail(n_poses >= 2, FALSE);

    g_autoptr(CpMotion) motion = cp_motion_new(stage->mechanism, stage->mobility, drive->joints);
    g_autofree double *inputs = g_new0(double, drive->count);
    CpBounds energies = {0}; /* gravity's along x, the total along y */
    *summary = (CpSweepSummary){0};
    for (gint64 i = 0; i < n_poses; i++) {
        cp_drive_inputs(drive, (double)i / (double)(n_poses - 1), inputs);
        if (!cp_motion_move(motion, inputs))
            return fail_locked(stage->mechanism, drive, cp_motion_inputs(motion), error);

        CpSweepRow row = {.inputs = inputs, .pose = cp_motion_pose(motion)};
        row.gravity = cp_energy_of_gravity(stage->mechanism, row.pose);
        for (int s = 0; stage->balancer && s < stage->balancer->n_springs; s++)
            row.springs += cp_energy_of_spring(&stage->balancer->springs[s], row.pose);
        cp_bounds_add(&energies, CMPLX(row.gravity, row.gravity + row.springs));
        *summary = (CpSweepSummary){i + 1, creal(energies.high - energies.low),
                                    cimag(energies.high - energies.low)};
        if (func && !func(&row, data))
            break;
    }
    return TRUE;
}
