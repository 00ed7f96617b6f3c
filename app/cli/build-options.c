/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/build-options.h"

#include <glib/gi18n.h>

typedef struct {
    char *text;
    gboolean on;
} Given;

static gboolean
take_given(CpCall *call, const Given *given, CpBuildOptions *build)
{
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func((GDestroyNotify)g_error_free);
    *build = cp_build_options_of(call->design, warnings);
    for (guint w = 0; w < warnings->len; w++)
        cp_call_note(call, _("A saved setting is passed over: %s"),
                     ((GError *)warnings->pdata[w])->message);
    for (const CpBuildOption *option = cp_build_option_table(); option->name; option++, given++) {
        const char *text = given->on ? "true" : cp_design_keep(call->design, given->text);
        g_autoptr(GError) error = NULL;
        if (text && !cp_build_option_set(build, option, text, &error)) {
            cp_call_fail_usage("%s", error->message);
            return FALSE;
        }
    }
    return TRUE;
}

gboolean
cp_call_start_building(CpCall *call, const GOptionEntry *options, CpOptionScope scope,
                       CpBuildOptions *build)
{
    const CpBuildOption *table = cp_build_option_table();
    int count = 0;
    while (table[count].name)
        count++;
    g_autofree Given *given = g_new0(Given, count + 1);
    g_autoptr(GArray) all = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));
    for (; options && options->long_name; options++)
        g_array_append_vals(all, options, 1);
    for (int o = 0; o < count; o++) {
        const gboolean bare = table[o].kind == CP_OPTION_SWITCH;
        const GOptionEntry entry = {
            .long_name = table[o].name,
            .arg = bare ? G_OPTION_ARG_NONE : G_OPTION_ARG_STRING,
            .arg_data = bare ? (gpointer)&given[o].on : (gpointer)&given[o].text,
            .description = table[o].help,
            .arg_description = bare ? NULL : N_("VALUE"),
        };
        if (table[o].scope <= scope)
            g_array_append_val(all, entry);
    }
    const gboolean started = cp_call_start_preferring(call, &g_array_index(all, GOptionEntry, 0)) &&
                             take_given(call, given, build);
    for (int o = 0; o < count; o++)
        g_free(given[o].text);
    return started;
}

CpBuild *
cp_call_build(CpCall *call, const CpBuildOptions *options, CpExit *status)
{
    g_autoptr(GError) error = NULL;
    CpBuild *build = cp_build_new(call->design, cp_call_choose(call), options, &error);
    if (!build) {
        *status = cp_call_fail(call, error);
        return NULL;
    }
    g_autoptr(GPtrArray) warnings = cp_rig_warnings(build->rig);
    for (guint w = 0; w < warnings->len; w++)
        cp_call_note(call, "%s", (const char *)warnings->pdata[w]);
    return build;
}
