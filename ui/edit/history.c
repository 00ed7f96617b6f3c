/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/edit/history.h"

#include "core/io/design-writer.h"

struct CpHistory {
    GArray *states;
    int now;
    guint serials;
};

static void
clear_state(gpointer state)
{
    cp_design_free(((CpState *)state)->design);
}

CpHistory *
cp_history_new(CpDesign *design)
{
    CpHistory *history = g_new0(CpHistory, 1);
    history->states = g_array_new(FALSE, FALSE, sizeof(CpState));
    g_array_set_clear_func(history->states, clear_state);
    g_array_append_vals(history->states, &(CpState){design, design->n_steps, ++history->serials},
                        1);
    return history;
}

void
cp_history_free(CpHistory *history)
{
    if (!history)
        return;
    g_array_unref(history->states);
    g_free(history);
}

CpState *
cp_history_now(const CpHistory *history)
{
    return &g_array_index(history->states, CpState, history->now);
}

gboolean
cp_history_push(CpHistory *history, CpDesign *design, int stage)
{
    g_autofree char *old = cp_design_write(cp_history_now(history)->design);
    g_autofree char *new = cp_design_write(design);
    if (g_str_equal(old, new)) {
        cp_design_free(design);
        return FALSE;
    }
    g_array_set_size(history->states, ++history->now);
    g_array_append_vals(history->states, &(CpState){design, stage, ++history->serials}, 1);
    return TRUE;
}

gboolean
cp_history_can_move(const CpHistory *history, int steps)
{
    return history->now + steps >= 0 && history->now + steps < (int)history->states->len;
}

gboolean
cp_history_move(CpHistory *history, int steps)
{
    if (!cp_history_can_move(history, steps))
        return FALSE;
    history->now += steps;
    return TRUE;
}
