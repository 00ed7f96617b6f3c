/* counterweights.c: the command that balances with masses, for comparison.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/bench.h"

#include "core/balance/counterweights.h"
#include "core/io/csv.h"

#include <glib/gi18n.h>

static void
print_table(const CpLinkage *mechanism, const CpCounterweights *result)
{
    g_autoptr(GString) table = g_string_new("link,pivot,x,y,mass_kg\n");
    for (int w = 0; w < result->count; w++) {
        const CpCounterweight *weight = &result->weights[w];
        cp_csv_text(table, mechanism->links[weight->link].id);
        cp_csv_text(table, mechanism->joints[weight->pivot].id);
        cp_csv_number(table, creal(weight->position));
        cp_csv_number(table, cimag(weight->position));
        cp_csv_number(table, weight->mass);
        cp_csv_end_row(table);
    }
    fputs(table->str, stdout);
}

CpExit
cp_command_counterweights(CpCall *call)
{
    g_autofree char *length = NULL;
    gboolean summary = FALSE;
    const GOptionEntry options[] = {
        {"arm", 0, 0, G_OPTION_ARG_STRING, &length,
         N_("From each pivot to its weight (default: the design’s b)"), N_("METRES")},
        {"summary", 0, 0, G_OPTION_ARG_NONE, &summary, N_("Print only their number and mass"),
         NULL},
        {0},
    };
    if (!cp_call_start(call, options))
        return CP_EXIT_BAD;
    double arm = call->design->balancers.arm;
    if (!cp_bench_read("--arm", length, &arm))
        return CP_EXIT_BAD;
    if (arm <= 0)
        return cp_call_fail_usage(_("%s must be more than zero"), "--arm");

    g_autoptr(CpStage) ideal = cp_stage_new(call->design, call->design->n_steps);
    g_autoptr(GError) error = NULL;
    g_autoptr(CpCounterweights) result =
        length ? cp_counterweights_new(call->design, ideal, arm, &error)
               : cp_counterweights_new_choosing_arm(call->design, ideal, &arm, &error);
    if (!length && arm != call->design->balancers.arm)
        cp_call_note(
            call,
            _("On shorter arms the weights cannot carry themselves, so the arms are %g m long"),
            arm);
    if (!result)
        return cp_call_fail(call, error);
    if (summary) {
        cp_bench_print("counterweights", result->count);
        cp_bench_print("mass_kg", result->mass);
        cp_bench_print("moving_mass_kg", result->moving_mass);
    } else {
        print_table(ideal->mechanism, result);
    }
    return CP_EXIT_DONE;
}
