/* group-key.h: the colours of a mechanism's Assur groups, and the key to them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/scene.h"

/* Per link, for CpScene.colours. Free with g_free(). */
CpColour *cp_groups_colour_links(const CpGroups *groups, const CpLinkage *linkage,
                                 const CpPalette *palette);

/* Also rings the joints at which a dyad can be flipped. */
void cp_groups_paint_key(cairo_t *cr, const CpScene *scene, const CpGroups *groups);
