/* derive.h: the conversion rules: what eliminating a link or swapping a joint does to a linkage.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/design.h"

/* The mechanism after the first `n_steps` steps. A step that does not apply is passed over. */
CpLinkage *cp_derive(const CpDesign *design, int n_steps);

/* Fails with CP_ERROR_STEP, leaving `mechanism` alone, if the step is not allowed. */
gboolean cp_derive_step(CpLinkage *mechanism, const CpStep *step, GError **error);

/* Takes a moving link away. Its neighbours keep their shape, and stay pinned to each other. */
void cp_derive_remove_link(CpLinkage *mechanism, int link);

/* The swap that disturbs the motion least: the slider is a binary link if there is one, and it
 * slides at right angles to the link that it replaces. */
CpStep cp_derive_propose_swap(const CpLinkage *mechanism, int joint);

/* "Eliminate link 3", "Swap joint 6". */
char *cp_step_describe(const CpStep *step);
