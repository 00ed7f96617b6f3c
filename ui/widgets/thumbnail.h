/* thumbnail.h: a small picture of a design, worked out when it is first drawn.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/widgets/panel.h"

/* Takes `design`. */
GtkWidget *cp_thumbnail_new(CpDesign *design, int width, int height);
