/* thumbnail.h: a small picture of a design, worked out when it is first drawn.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/widgets/panel.h"

/* Takes `design`. */
GtkWidget *cp_thumbnail_new(CpDesign *design, int width, int height);

/* Any small picture, which is drawn again when the desktop's style changes. */
GtkWidget *cp_thumbnail_new_drawn(int width, int height, GtkDrawingAreaDrawFunc paint,
                                  gpointer data, GDestroyNotify free_data);
