/* parts.h: what the files of the Counterbalance desk share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/counterbalance/arm.h"
#include "core/counterbalance/fit.h"
#include "ui/desks/desk.h"

#define CP_RIG_SAMPLES 181
#define CP_RIG_SHORTEST 1e-4 /* of a crank or a rod, m */
#define CP_RIG_LONGEST 100.0

/* What is looked at. It is no part of the design. */
typedef struct {
    int topic, joint, spring;
} CpRigView;

/* One unit, as the close-up shows it. */
typedef struct {
    CpCounterbalance unit;
    CpBurden burden;
    int count;
    const double *angles; /* θ through the animation; negative where the link leans to the left */
    double installed;     /* the real coil's length at upright, m; else 0 */
    gboolean in_link;     /* the housing turns with the link, and the crank stands still */
    CpColour colour;
    const char *crank_key, *rod_key, *preload_key; /* of the fields that the handles set, or NULL */
} CpCloseUp;

/* The arm on the bench. */
typedef struct {
    CpArm arm;
    CpCounterbalance units[CP_ARM_JOINTS];
    CpBurden burdens[CP_ARM_JOINTS];
    int joint;                           /* the one that the page is about */
    const char *prefixes[CP_ARM_JOINTS]; /* of each joint's keys */
    CpCounterbalance published;          /* at that joint */
    double angles[CP_ARM_JOINTS][CP_RIG_SAMPLES];
    CpCloseUp close_up;
} CpRig;

/* rig.c. Adds the fields. NULL, after a note, if their values make no unit. */
CpRig *cp_rig_read(CpReport *report, int n_joints, void (*topic_controls)(CpReport *, CpRig *));
const char *cp_rig_key(CpReport *report, const CpRig *rig, const char *name);
void cp_rig_save_unit(CpAct *act, const CpRig *rig, int joint, const CpCounterbalance *unit);

/* A choice that sets a member of CpRigView. Returns it, within the options. */
int cp_rig_view_choice(CpReport *report, const char *key, const char *label,
                       const CpOption *options, int n_options, int *member);

/* The topics: optimiser.c, motor.c, coil.c and payload.c. Each adds its controls and results. */
void cp_rig_show_balance(CpReport *report, CpRig *rig);
void cp_rig_show_motor(CpReport *report, CpRig *rig);
void cp_rig_show_coil(CpReport *report, CpRig *rig);
void cp_rig_show_payload(CpReport *report, CpRig *rig);

/* in-design.c */
void cp_rig_show_design(CpReport *report);

/* results.c. The chart has the burden's angles and no series. */
CpChart *cp_rig_angle_chart(CpReport *report, const char *key, const char *title,
                            CpQuantity quantity, const CpBurden *burden);
CpSeries cp_rig_residual_series(CpReport *report, const CpCounterbalance *unit,
                                const CpBurden *burden, const char *name, CpColour colour);
CpChart *cp_rig_torque_chart(CpReport *report, const CpCounterbalance *unit,
                             const CpBurden *burden);
void cp_rig_report_rating(CpReport *report, const CpCounterbalance *unit, const CpBurden *burden);

static inline double
cp_rig_angle(const CpBurden *burden, int sample)
{
    return burden->from + (burden->to - burden->from) * sample / (CP_RIG_SAMPLES - 1);
}

/* close-up.c and arm-figure.c */
CpDrawing cp_close_up_drawing(const CpCloseUp *close_up);
CpDrawing cp_rig_drawing(const CpRig *rig);
