/* manual-window.h: shows the manual, so that Help needs no browser and no network.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/manual/manual.h"

#include <adwaita.h>

/* Keeps a reference to `manual`. */
GtkWindow *cp_manual_window_new(GPtrArray *manual);
void cp_manual_window_show(GtkWindow *window, int article);

/* article-view.c. `on_link` handles the labels' activate-link. */
GtkWidget *cp_article_view_new(const CpArticle *article, GCallback on_link, gpointer data);

/* The widget that shows a block of the view's article. */
GtkWidget *cp_article_view_find(GtkWidget *view, const CpArticleBlock *block);
