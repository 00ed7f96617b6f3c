/* residual.c: the command that prints what wires, pulleys and tolerances leave unbalanced.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/build-options.h"
#include "core/io/residual-csv.h"

#include <glib/gi18n.h>

CpExit
cp_command_residual(CpCall *call)
{
    gboolean summary = FALSE;
    const GOptionEntry entries[] = {
        {"summary", 0, 0, G_OPTION_ARG_NONE, &summary,
         N_("Print only the peaks, the friction that holds, and each k, b and h"), NULL},
        {0},
    };
    CpBuildOptions options;
    CpExit status = CP_EXIT_BAD;
    if (!cp_call_start_building(call, entries, CP_OPTIONS_OF_BUILD, &options))
        return status;
    g_autoptr(CpBuild) build = cp_call_build(call, &options, &status);
    if (!build)
        return status;
    if (build->motionless)
        return cp_call_fail(call, build->motionless);
    g_autofree char *text = summary ? cp_residual_summary(build) : cp_residual_csv(build);
    fputs(text, stdout);
    return CP_EXIT_DONE;
}
