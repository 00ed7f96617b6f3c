/* history.h: every state of a design, for undo and redo.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/design.h"

typedef struct {
    CpDesign *design;
    int stage;    /* the one that was shown */
    guint serial; /* differs from that of every other state */
} CpState;

typedef struct CpHistory CpHistory;

/* Takes `design`. */
CpHistory *cp_history_new(CpDesign *design);
void cp_history_free(CpHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpHistory, cp_history_free)

/* Valid until the next push. */
CpState *cp_history_now(const CpHistory *history);

/* Takes `design`. FALSE, and nothing is added, if it is the same as the present one. */
gboolean cp_history_push(CpHistory *history, CpDesign *design, int stage);

/* `steps` is -1 to undo and 1 to redo. */
gboolean cp_history_can_move(const CpHistory *history, int steps);
gboolean cp_history_move(CpHistory *history, int steps);
