/* desk-figure.h: one figure of a desk, which can be panned, zoomed, clicked and dragged.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/widgets/desk-page.h"

/* Shows the drawing `key` of whatever report the desk has. */
GtkWidget *cp_desk_figure_new(CpDesk *desk, const char *key);
