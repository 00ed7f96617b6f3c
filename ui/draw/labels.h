/* labels.h: puts each label near its part, where it covers the least.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/typesetter.h"

typedef struct CpLabels CpLabels;

/* `memory`, unless NULL, maps strings that it owns to integers. With it a label stays on its side
 * from frame to frame. */
CpLabels *cp_labels_new(CpTypesetter *typesetter, double complex view, GHashTable *memory);
void cp_labels_free(CpLabels *labels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpLabels, cp_labels_free)

/* No label covers a box; one crosses a line only if it must. */
void cp_labels_avoid_box(CpLabels *labels, double complex centre, double complex size);
void cp_labels_avoid_line(CpLabels *labels, double complex from, double complex to);

/* Takes the box if it is in view and free. */
gboolean cp_labels_reserve(CpLabels *labels, double complex centre, double complex size);

/* Draws it at once, or not at all if there is no room. */
void cp_labels_place(CpLabels *labels, cairo_t *cr, CpFont font, const char *markup,
                     double complex near, double gap);
