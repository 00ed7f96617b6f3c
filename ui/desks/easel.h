/* easel.h: what a figure is painted on: its camera, and the handles that can be dragged.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/scene.h"
#include "ui/state/study.h"

typedef struct {
    char *key;
    double complex at; /* on the screen */
} CpHandle;

typedef struct {
    CpCamera camera; /* its `size` is the figure's */
    CpPalette palette;
    CpTypesetter *typesetter;
    CpUnits units;
    double position; /* of the animation, from 0 to 1 */
    gpointer state;  /* the desk's */

    GArray *handles;       /* of the last painting; NULL on paper */
    char *pointed;         /* the handle under the pointer, or NULL */
    gboolean steered;      /* the user has panned or zoomed */
    gboolean held;         /* the camera stays as it is during a drag */
    double complex offset; /* of the figure on the window's surface, for scripts */
    GHashTable *label_memory;
} CpEasel;

CpEasel *cp_easel_new(void);
void cp_easel_free(CpEasel *easel);

static inline double complex
cp_easel_locate(const CpEasel *easel, double complex world)
{
    return cp_camera_to_screen(&easel->camera, world);
}

/* Which of `count` samples the animation is at. */
static inline int
cp_easel_sample(const CpEasel *easel, int count)
{
    return (int)round(easel->position * (count - 1));
}

/* Paints a handle at a point of the screen. Dragging it calls the figure's `drag` with `key`. */
void cp_easel_handle(cairo_t *cr, CpEasel *easel, const char *key, double complex at);

/* The handle within reach of a point of the screen, or NULL. */
const CpHandle *cp_easel_find_handle(const CpEasel *easel, double complex at);

/* The design with its springs and labels in the animation's pose, for cp_scene_paint(). */
CpScene cp_easel_scene(const CpEasel *easel, const CpStudy *study, const CpPlacement *saved_pose);
