/* tool.h: what each tool does with a gesture, and the helpers that tools share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/tools/gesture.h"

/* Any function may be NULL. A commit resets the gesture, so it is the last thing that a tool does
 * with it. */
typedef struct {
    const char *name;         /* for the action */
    const char *label, *hint; /* untranslated */
    const char *key;
    void (*update)(CpGesture *gesture); /* after every event, to fill in the feedback */
    void (*press)(CpGesture *gesture);
    void (*release)(CpGesture *gesture);
    void (*ask)(CpGesture *gesture);
    gboolean (*answer)(CpGesture *gesture, const char *first, const char *second, GError **error);
} CpTool;

extern const CpTool cp_move_tool, cp_select_tool, cp_link_tool, cp_plate_tool, cp_ground_tool,
    cp_slider_tool, cp_payload_tool, cp_tracer_tool, cp_eliminate_tool, cp_swap_tool,
    cp_joint_space_tool, cp_measure_tool;

const CpTool *cp_tool_get(CpToolId id);

/* CP_N_TOOLS if none has that name. */
CpToolId cp_tool_find(const char *name);

CpSnap cp_tool_snap(CpGesture *gesture, const double complex *origin, const GArray *ignored);

/* Highlights `pick`, or else the spring under the pointer. */
void cp_tool_point(CpGesture *gesture, CpPick pick);

/* Drags the view. */
void cp_tool_pan(CpGesture *gesture);

/* Both take their texts, and `detail` may be NULL. */
void cp_tool_say(CpGesture *gesture, char *title, char *detail);
void cp_tool_refuse(CpGesture *gesture, char *title, char *detail);

/* "250 mm  30°", and what it snapped to. */
void cp_tool_say_line(CpGesture *gesture, double complex line, CpSnapKind kind);

void cp_tool_ask(CpGesture *gesture, int field, const char *label, const char *text);
void cp_tool_ask_property(CpGesture *gesture, const char *key);
