/* springs.c: the command that prints the spring spec.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/command.h"

#include "core/io/spring-spec.h"

#include <glib/gi18n.h>

CpExit
cp_command_springs(CpCall *call)
{
    g_autofree char *preference = NULL;
    const GOptionEntry options[] = {
        {"prefer", 0, 0, G_OPTION_ARG_STRING, &preference,
         N_("Which balancer: tree, that of the joint space"), "tree"},
        {0},
    };
    if (!cp_call_start(call, options))
        return CP_EXIT_BAD;
    if (preference && !g_str_equal(preference, "tree"))
        return cp_call_fail_usage(_("--prefer takes “tree”, not “%s”"), preference);

    g_autoptr(CpStage) stage = cp_stage_new(call->design, call->design->n_steps);
    g_autoptr(GError) error = NULL;
    g_autofree char *spec = cp_spring_spec_write(call->design, stage, &error);
    if (!spec)
        return cp_call_fail(call, error);
    fputs(spec, stdout);
    return CP_EXIT_DONE;
}
