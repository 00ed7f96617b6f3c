/* kind.h: the textbook names of small one-freedom mechanisms.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/linkage.h"

typedef enum {
    CP_NAME_FOUR_BAR,
    CP_NAME_SLIDER_CRANK,
    CP_NAME_SWINGING_BLOCK, /* the block is pinned to the ground */
    CP_NAME_TURNING_BLOCK,  /* its guide is */
    CP_NAME_OLDHAM,
    CP_NAME_SCOTCH_YOKE,
    CP_NAME_CARDANIC,
    CP_NAME_RAPSON,
    CP_NAME_WATT_1,
    CP_NAME_WATT_2,
    CP_NAME_STEPHENSON_1,
    CP_NAME_STEPHENSON_2,
    CP_NAME_STEPHENSON_3,
    CP_N_NAMES,
} CpName;

typedef enum {
    CP_GRASHOF_NONE, /* not a four-bar, or its lengths are not known */
    CP_GRASHOF_DOUBLE_CRANK,
    CP_GRASHOF_CRANK_ROCKER,
    CP_GRASHOF_DOUBLE_ROCKER,
    CP_GRASHOF_TRIPLE_ROCKER,
    CP_GRASHOF_CHANGE_POINT,
    CP_GRASHOF_PARALLELOGRAM,
} CpGrashof;

typedef struct {
    /* A bit, 1 << CpName, per name; 0 if there is none. A six-bar with three links on one pin is
     * the limit of a Watt and of a Stephenson linkage alike, and has the names of both. */
    guint names;
    CpGrashof grashof;
    int n_slides;
} CpKind;

/* Goes by the joints alone: ask the mobility whether the mechanism really has one freedom. */
CpKind cp_kind_of(const CpLinkage *mechanism);

/* In full and translated: "four-bar (Grashof crank-rocker)", "Watt I with 1 slider". NULL if there
 * is no name. */
char *cp_kind_describe(CpKind kind);

/* In short and translated: "four-bar", "Watt I". NULL if there is no name. */
const char *cp_kind_name(const CpLinkage *mechanism);
