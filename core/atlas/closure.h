/* closure.h: the link that closes a mechanism into a truss.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/design.h"

/* As far as a truss can be checked for rigid parts. */
#define CP_CLOSURE_MAX_LINKS 40

/* A new design: its truss is the mechanism after `n_steps` steps with one more binary link, which
 * is its last, and its one step eliminates that link again. Holes that an elimination left are used
 * where they serve. `baranov`, unless NULL, tells whether the truss has no rigid part; it has one
 * only if no proposal avoids that. Fails with CP_ERROR_IMPOSSIBLE unless the mechanism has one
 * freedom. Adds to the strings that `design` shares with its copies, so it belongs on their thread.
 */
CpDesign *cp_closure_propose(const CpDesign *design, int n_steps, gboolean *baranov,
                             GError **error);
