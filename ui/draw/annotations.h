/* annotations.h: the writing on a scene: names, lengths, masses and gravity's arrow.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/scene.h"

void cp_annotations_paint(cairo_t *cr, const CpScene *scene, CpLabels *labels);

/* Where the length of an edge of a link's frame is written. FALSE if the edge is too short on the
 * screen. */
gboolean cp_annotations_locate_length(const CpScene *scene, int link, int edge, double complex *at);
