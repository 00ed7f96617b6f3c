/* steps.h: edits of the derivation and of the drivers.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/design.h"

/* Makes `step` the one that follows stage `stage`, in place of any later ones. Fails with
 * CP_ERROR_STEP. */
gboolean cp_edit_add_step(CpDesign *design, int stage, CpStep step, GError **error);

/* The last of the first `stage` steps that swaps this joint, or NULL. */
CpStep *cp_edit_find_swap(const CpDesign *design, int stage, const char *joint);

/* Drives the final mechanism at this joint, over the range that it can reach. Drivers that this
 * makes needless go. Fails with CP_ERROR_IMPOSSIBLE. */
gboolean cp_edit_add_driver(CpDesign *design, const char *joint, GError **error);
