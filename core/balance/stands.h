/* stands.h: the uprights as things to build: one on each pin that has a post or a rod.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/stage.h"

typedef struct {
    int joint;       /* the pin that it stands on */
    int link;        /* a link of that pin */
    gboolean hinged; /* it is a part of its own; otherwise `link` never turns, and carries it */
} CpStand;

typedef struct {
    int count;
    CpStand *stands;
    int *at_joint; /* per joint: the index of the stand on its pin, or -1 */
} CpStands;

/* There are none if the stage has no balancer. */
CpStands *cp_stands_new(const CpStage *stage);
void cp_stands_free(CpStands *stands);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpStands, cp_stands_free)
