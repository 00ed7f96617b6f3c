/* canvas-painter.h: paints the canvas: the session's scene, and what the gesture shows on top.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/tools/gesture.h"

/* What the painter keeps from frame to frame. */
typedef struct {
    CpPalette palette;
    CpTypesetter *typesetter;
    GHashTable *label_memory;
    cairo_surface_t *backdrop; /* or NULL */
    gboolean crosshair;        /* the keyboard is moving the pointer */
} CpCanvasStyle;

/* Does not paint the paper's own colour. */
void cp_canvas_paint(cairo_t *cr, const CpGesture *gesture, const CpCanvasStyle *style);
