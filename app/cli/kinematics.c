/* kinematics.c: the command that prints velocities and accelerations at an even driver speed.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/dynamics.h"
#include "core/io/number.h"

#include <glib/gi18n.h>

static void
add_titles(GString *line, const CpGauge *gauge)
{
    const CpLinkage *mechanism = gauge->mechanism;
    cp_dynamics_add_inputs(line, gauge, FALSE);
    for (int link = 0; link < mechanism->n_links; link++)
        if (link != mechanism->ground)
            cp_dynamics_add_titles(line, "omega alpha", mechanism->links[link].id);
    for (int j = 0; j < mechanism->n_joints; j++)
        cp_dynamics_add_titles(line, "rate accel vx vy ax ay", mechanism->joints[j].id);
    for (int p = 0, number = 0; p < mechanism->n_points; p++) {
        if (mechanism->points[p].kind != CP_POINT_TRACER)
            continue;
        g_autofree char *name = g_strdup_printf("%d", ++number);
        cp_dynamics_add_titles(line, "tracer_vx tracer_vy tracer_ax tracer_ay", name);
    }
}

static void
add_point(GString *line, const CpGauge *gauge, int link, double complex saved)
{
    cp_dynamics_add_vector(line, cp_point_velocity(&gauge->pose[link], &gauge->rates[link], saved));
    cp_dynamics_add_vector(line,
                           cp_point_acceleration(&gauge->pose[link], &gauge->rates[link], saved));
}

static void
add_rates(GString *line, const CpGauge *gauge)
{
    const CpLinkage *mechanism = gauge->mechanism;
    cp_dynamics_add_inputs(line, gauge, TRUE);
    for (int link = 0; link < mechanism->n_links; link++) {
        if (link == mechanism->ground)
            continue;
        cp_dynamics_add_number(line, cp_degrees(gauge->rates[link].spin));
        cp_dynamics_add_number(line, cp_degrees(gauge->rates[link].spin_rate));
    }
    for (int j = 0; j < mechanism->n_joints; j++) {
        const CpJoint *joint = &mechanism->joints[j];
        const double unit = cp_drive_file_unit(joint);
        cp_dynamics_add_number(line, unit * cp_joint_speed(gauge->pose, gauge->rates, joint));
        cp_dynamics_add_number(line,
                               unit * cp_joint_acceleration(gauge->pose, gauge->rates, joint));
        add_point(line, gauge, joint->links[1], joint->position);
    }
    for (int p = 0; p < mechanism->n_points; p++)
        if (mechanism->points[p].kind == CP_POINT_TRACER)
            add_point(line, gauge, mechanism->points[p].link, mechanism->points[p].position);
}

static gboolean
print_rates(CpGauge *gauge, double speed, int steps, int *n_gaps, GError **error)
{
    const int lead = cp_gauge_lead(gauge);
    const double range = gauge->drive->to[lead] - gauge->drive->from[lead];
    CpMoveState state = {.speed = speed / cp_drive_file_unit(cp_gauge_driver(gauge, lead)) / range};
    g_autoptr(GString) line = g_string_new(NULL);
    add_titles(line, gauge);
    for (int row = 0; cp_dynamics_print_row(line) && row < steps; row++) {
        state.position = (double)row / (steps - 1);
        if (!cp_gauge_move(gauge, state, error))
            return FALSE;
        *n_gaps += gauge->reach != CP_REACH_REGULAR;
        add_rates(line, gauge);
    }
    return TRUE;
}

CpExit
cp_command_kinematics(CpCall *call)
{
    g_autofree char *count = NULL;
    g_autofree char *pace = NULL;
    const GOptionEntry options[] = {
        {"speed", 0, 0, G_OPTION_ARG_STRING, &pace,
         N_("Of the first driver that moves, in °/s or m/s"), "V"},
        CP_OPTION_STEPS(&count),
        {0},
    };
    int steps = 101;
    double speed = 0;
    if (!cp_call_start(call, options) || !cp_dynamics_read_steps(count, &steps))
        return CP_EXIT_BAD;
    if (!pace)
        return cp_call_fail_usage(_("--speed is missing"));
    if (!cp_number_parse(pace, &speed) || fabs(speed) > CP_MAX_MAGNITUDE)
        return cp_call_fail_usage(_("--speed takes a number of at most 1e12, not “%s”"), pace);

    const CpDesign *design = call->design;
    g_autoptr(GError) error = NULL;
    g_autoptr(CpStage) stage = cp_stage_new(design, design->n_steps);
    g_autoptr(CpGauge) gauge = cp_gauge_new(stage, design->drivers, design->n_drivers, &error);
    if (!gauge || !cp_gauge_check_moves(gauge, &error))
        return cp_call_fail(call, error);
    int n_gaps = 0;
    const gboolean whole = print_rates(gauge, speed, steps, &n_gaps, &error);
    cp_dynamics_note_gaps(call, n_gaps);
    return whole ? CP_EXIT_DONE : cp_call_fail(call, error);
}
