/* exports.h: paints a desk's figures, for the screen and for files.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/desks/desk.h"

/* Brings `easel` up to date with the desk first. */
void cp_desk_paint(cairo_t *cr, const CpReport *report, const CpDrawing *drawing, CpEasel *easel,
                   double complex size);
