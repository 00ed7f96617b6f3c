/* transform.h: edits that move parts of the sketch.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/edit/pick.h"

/* Mirrors left to right about `centre` if asked, multiplies by `factor` about it, then shifts. */
typedef struct {
    double complex centre, factor, shift;
    gboolean mirror;
} CpTransform;

/* Links that only have some ends among `picks` stretch; locked ones come along whole. */
void cp_edit_transform(CpDesign *design, const GArray *picks, CpTransform transform);

/* Moves one joint, point or centre of mass as near to `target` as the locked links allow. */
void cp_edit_drag(CpDesign *design, CpPick pick, double complex target);

/* The middle of what cp_edit_transform() would move. */
double complex cp_edit_centre(const CpDesign *design, const GArray *picks);
