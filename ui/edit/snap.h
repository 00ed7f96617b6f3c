/* snap.h: where a point that is being placed comes to rest.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/underlay.h"
#include "ui/edit/pick.h"

typedef enum {
    CP_SNAP_FREE,
    CP_SNAP_PART,
    CP_SNAP_GRID,
    CP_SNAP_LEVEL,
    CP_SNAP_UPRIGHT,
    CP_SNAP_PARALLEL,
    CP_SNAP_STEP,        /* a multiple of 15° */
    CP_SNAP_DRAWN_POINT, /* an end, a middle or a centre of the backdrop's lines and arcs */
    CP_SNAP_DRAWN_EDGE,
} CpSnapKind;

typedef struct {
    double complex position;
    CpPick on; /* the joint, point or link that is there, if any */
    CpSnapKind kind;
} CpSnap;

typedef struct {
    const double complex *origin; /* of the line being drawn, or NULL */
    const GArray *ignored;        /* picks that are being moved, or NULL */
    gboolean off;
    const CpUnderlay *underlay; /* or NULL */
} CpSnapping;

/* `scene` shows a stage of `truss` in the saved pose. */
CpSnap cp_snap(const CpScene *scene, const CpLinkage *truss, double complex screen,
               CpSnapping snapping);

/* A drag on the screen as a shift in the world: by whole cells of the grid, level or upright if it
 * nearly is. */
double complex cp_snap_shift(const CpScene *scene, double complex drag, gboolean off);

/* In whole degrees from -90 (exclusive) to 90, drawn to level, upright and `proposed`. */
double cp_snap_slide(double complex direction, double proposed);

/* A word for the pointer's card, or "". */
const char *cp_snap_name(CpSnapKind kind);
