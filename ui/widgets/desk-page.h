/* desk-page.h: the page that shows a desk's report, and its parts.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/desks/desk.h"
#include "ui/widgets/panel.h"

GtkWidget *cp_desk_page_new(CpDesk *desk, CpDeskGroup group);

GtkWidget *cp_desk_controls_new(CpDesk *desk);
GtkWidget *cp_desk_facts_new(CpDesk *desk);
GtkWidget *cp_desk_drawings_new(CpDesk *desk);
GtkWidget *cp_desk_exhibits_new(CpDesk *desk);
GtkWidget *cp_desk_bar_new(CpDesk *desk);

/* A part keeps its widgets, and with them the focus and any drag, for as long as `layout` describes
 * the same ones. Returns whether it differs from last time. */
gboolean cp_desk_layout_changed(GtkWidget *part, const GString *layout);

/* Adds a button in the top right corner that exports the figure, chart or table `key`. */
GtkWidget *cp_desk_make_exportable(GtkWidget *widget, const char *key);

void cp_box_empty(GtkWidget *box);
