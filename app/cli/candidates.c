/* candidates.c: the command that compares the balancers of all preferences.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/command.h"

#include "core/io/csv.h"

static void
add_row(GString *table, const CpDesign *design, const CpChoice *choice)
{
    const CpFigures figures = cp_figures_measure(design, &choice->stage);
    cp_csv_text(table, cp_preference_name(choice->preference));
    cp_csv_number(table, figures.springs);
    cp_csv_number(table, figures.parallelograms);
    cp_csv_number(table, figures.stiffness);
    cp_csv_number(table, figures.largest_force);
    cp_csv_number(table, figures.energy);
    cp_csv_text(table, !cp_balancer_is_exact(choice->stage.balancer) ? "approximate"
                       : choice->proven                              ? "exact"
                                                                     : "best-found");
    cp_csv_end_row(table);
}

CpExit
cp_command_candidates(CpCall *call)
{
    if (!cp_call_start_preferring(call, NULL))
        return CP_EXIT_BAD;
    const CpDesign *design = call->design;
    g_autoptr(CpStage) ideal = cp_stage_new(design, design->n_steps);
    g_autoptr(GString) table = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    for (int p = 0; p < CP_N_PREFERENCES; p++) {
        g_autoptr(CpChoice) choice = cp_choice_new(design, ideal, (CpPreference)p);
        if (choice->stage.balancer)
            add_row(table, design, choice);
        else if (!error)
            error = g_error_copy(choice->stage.unbalanced);
    }
    if (table->len == 0)
        return cp_call_fail(call, error);
    if (error)
        cp_call_warn(call, error);
    printf("preference,springs,parallelograms,total_stiffness_N_per_m,largest_force_N,"
           "stored_energy_J,result\n%s",
           table->str);
    return CP_EXIT_DONE;
}
