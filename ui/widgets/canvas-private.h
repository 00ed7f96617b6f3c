/* canvas-private.h: the canvas, as its own files see it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/tools/canvas-painter.h"
#include "ui/widgets/panel.h"

typedef struct {
    CpSession *session;
    CpGesture *gesture;
    CpCanvasStyle style;
    char *backdrop_file; /* the one that `style` has, or failed to get */
    GtkWidget *area;
    guint ticker;
    gint64 last_tick;
    double complex pointer, panned;
    double pinched;
    int visited; /* the part that the crosshair last jumped to */

    GtkWidget *prompt, *prompt_labels[2], *prompt_entries[2], *prompt_error;
} CpCanvas;

/* After the gesture has had an event. */
void cp_canvas_refresh(CpCanvas *canvas);

void cp_canvas_add_pointer(CpCanvas *canvas);
void cp_canvas_add_keys(CpCanvas *canvas);

/* The card in which the gesture's question is answered. */
GtkWidget *cp_canvas_prompt_new(CpCanvas *canvas);
void cp_canvas_prompt_refresh(CpCanvas *canvas);
