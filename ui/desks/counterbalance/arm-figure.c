/* arm-figure.c: the figure of the arm on the bench, with its units and its parallelogram.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/desks/counterbalance/parts.h"
#include "ui/draw/counterbalance.h"
#include "ui/draw/symbols.h"

#include <glib/gi18n-lib.h>

#define UP CMPLX(0, 1)

typedef struct {
    double complex along[CP_ARM_JOINTS], joints[CP_ARM_JOINTS], tips[CP_ARM_JOINTS];
    double complex lever; /* the parallelogram's short side, square to the forearm */
    CpCounterbalanceLayout units[CP_ARM_JOINTS];
} Pose;

static Pose
pose_at(const CpRig *rig, int sample)
{
    const CpArm *arm = &rig->arm;
    /* The elbow's unit is turned a quarter away from the shoulder's, so that both can be seen. */
    const double complex slides[] = {-UP, -1};
    Pose pose = {0};
    for (int j = 0; j < arm->n_joints; j++) {
        const double complex turn = cp_turn(-rig->angles[j][sample]);
        const double length = j + 1 < arm->n_joints ? arm->length : arm->reach;
        pose.along[j] = UP * turn;
        pose.joints[j] = j * arm->length * pose.along[0];
        pose.tips[j] = pose.joints[j] + fmax(length, arm->centre[j]) * pose.along[j];
        pose.units[j] =
            cp_counterbalance_lay_out(&rig->units[j], 0, slides[j] * turn, slides[j], 0);
    }
    pose.lever = fmax(0.2 * arm->length, 1.5 * rig->units[1].crank) * cp_left_of(pose.along[1]);
    return pose;
}

static void
paint_parallelogram(cairo_t *cr, const CpEasel *easel, const Pose *pose)
{
    const double complex corners[] = {cp_easel_locate(easel, 0),
                                      cp_easel_locate(easel, pose->lever),
                                      cp_easel_locate(easel, pose->joints[1] + pose->lever),
                                      cp_easel_locate(easel, pose->joints[1])};
    cp_segment(cr, corners[1], corners[2]);
    cp_stroke(cr, easel->palette.faint, 1, 2.5);
    cp_segment(cr, corners[0], corners[1]);
    cp_segment(cr, corners[2], corners[3]);
    cp_stroke(cr, easel->palette.links[1], 1, 3.5);
    cp_draw_pin(cr, &easel->palette, corners[1], 3.5);
    cp_draw_pin(cr, &easel->palette, corners[2], 3.5);
}

static void
add_handle(cairo_t *cr, CpEasel *easel, const char *prefix, const char *name, double complex at)
{
    g_autofree char *key = g_strconcat(prefix, name, NULL);
    cp_easel_handle(cr, easel, key, at);
}

static void
paint_masses(cairo_t *cr, CpEasel *easel, const CpRig *rig, const Pose *pose)
{
    const CpArm *arm = &rig->arm;
    const int last = arm->n_joints - 1;
    for (int j = 0; j <= last; j++) {
        const double complex centre =
            cp_easel_locate(easel, pose->joints[j] + arm->centre[j] * pose->along[j]);
        cp_draw_pin(cr, &easel->palette, cp_easel_locate(easel, pose->joints[j]),
                    j > 0 ? CP_PIN_RADIUS : 4);
        cp_draw_centre_of_mass(cr, &easel->palette, centre);
        add_handle(cr, easel, rig->prefixes[j], "centre", centre);
    }
    if (last > 0)
        add_handle(cr, easel, rig->prefixes[0], "length", cp_easel_locate(easel, pose->joints[1]));
    const double complex hand =
        cp_easel_locate(easel, pose->joints[last] + arm->reach * pose->along[last]);
    if (arm->payload > 0)
        cp_draw_payload(cr, &easel->palette, hand);
    add_handle(cr, easel, rig->prefixes[last], "reach", hand);
}

static void
paint(cairo_t *cr, CpEasel *easel, gconstpointer data)
{
    const CpRig *rig = data;
    const CpPalette *palette = &easel->palette;
    const Pose pose = pose_at(rig, cp_easel_sample(easel, CP_RIG_SAMPLES));
    for (int j = 0; j < rig->arm.n_joints; j++) {
        const CpCounterbalanceLayout *unit = &pose.units[j];
        const double complex side = j == 0 ? 1 : CMPLX(0, 1);
        const double complex wall = side * cp_counterbalance_girth(&easel->camera, unit);
        cp_draw_hatching(cr, palette, cp_easel_locate(easel, unit->seat) + wall,
                         cp_easel_locate(easel, unit->end) + wall, side);
        cp_counterbalance_paint(
            cr, &easel->camera, palette, unit,
            (CpCounterbalanceLook){palette->links[j], palette->faint, palette->springs, FALSE},
            NULL);
        cp_segment(cr, cp_easel_locate(easel, pose.joints[j]),
                   cp_easel_locate(easel, pose.tips[j]));
        cp_stroke(cr, palette->links[j], 1, 5.5);
    }
    if (rig->arm.n_joints > 1)
        paint_parallelogram(cr, easel, &pose);
    paint_masses(cr, easel, rig, &pose);
}

/* Every handle slides along its link. */
static gboolean
drag(CpAct *act, GError **error)
{
    const CpRig *rig = act->data;
    const Pose pose = pose_at(rig, cp_easel_sample(act->easel, CP_RIG_SAMPLES));
    const int j = rig->arm.n_joints > 1 && g_str_has_prefix(act->key, rig->prefixes[1]);
    cp_act_drag_number(act, act->key, cp_dot(act->world - pose.joints[j], pose.along[j]));
    return TRUE;
}

CpDrawing
cp_rig_drawing(const CpRig *rig)
{
    CpDrawing drawing = {
        .key = "arm", .title = _("Arm"), .paint = paint, .drag = drag, .data = rig};
    for (int i = 0; i < CP_RIG_SAMPLES; i += 10) {
        const Pose pose = pose_at(rig, i);
        for (int j = 0; j < rig->arm.n_joints; j++) {
            cp_bounds_add(&drawing.bounds, pose.tips[j]);
            cp_bounds_add(&drawing.bounds, pose.units[j].pin);
            cp_bounds_add(&drawing.bounds, pose.units[j].end);
        }
    }
    return drawing;
}
