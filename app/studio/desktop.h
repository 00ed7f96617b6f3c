/* desktop.h: what a desktop expects of the studio: help, and windows that come back as they were.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "app/studio/window.h"

/* help.c. Opens the manual at the page about what the active window shows. */
void cp_application_show_help(GtkApplication *application);

/* window-state.c. Restores the size and the panes now, and saves them when the window closes. */
void cp_window_remember_state(CpWindow *window);
