/* explain.c: the command that prints the derivation.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/command.h"

#include "core/io/explain-json.h"
#include "core/io/explain-text.h"
#include "core/model/error.h"

#include <glib/gi18n.h>
#include <locale.h>

/* Its sentences are data here, and so are never translated. */
static CpDerivation *
derive_untranslated(const CpDesign *design)
{
    g_autofree char *language = g_strdup(setlocale(LC_MESSAGES, NULL));
    setlocale(LC_MESSAGES, "C");
    CpDerivation *derivation = cp_derivation_new(design);
    setlocale(LC_MESSAGES, language);
    return derivation;
}

CpExit
cp_command_explain(CpCall *call)
{
    g_autofree char *format = NULL;
    const GOptionEntry options[] = {
        {"format", 0, 0, G_OPTION_ARG_STRING, &format, N_("text (the default) or json"),
         N_("FORMAT")},
        {0},
    };
    if (!cp_call_start(call, options))
        return CP_EXIT_BAD;
    const gboolean json = g_strcmp0(format, "json") == 0;
    if (format && !json && !g_str_equal(format, "text"))
        return cp_call_fail_usage(_("--format takes “text” or “json”, not “%s”"), format);

    g_autoptr(CpDerivation) derivation = derive_untranslated(call->design);
    g_autofree char *text = json ? cp_explain_json(derivation) : cp_explain_text(derivation);
    fputs(text, stdout);
    const CpEntry *result = &derivation->entries[derivation->n_entries - 1];
    if (result->equation)
        return CP_EXIT_DONE;
    g_autoptr(GError) error = g_error_new_literal(CP_ERROR, CP_ERROR_IMPOSSIBLE, result->note);
    return cp_call_fail(call, error);
}
