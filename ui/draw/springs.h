/* springs.h: paints the balancer: posts, arms, coils and parallelograms.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/scene.h"

void cp_springs_paint(cairo_t *cr, const CpScene *scene, CpLabels *labels);

/* The ends of a spring's coil on the screen. */
void cp_springs_locate(const CpScene *scene, const CpSpring *spring, double complex *post,
                       double complex *arm);
