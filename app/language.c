/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/language.h"
#include "config.h"

#include "app/nearby.h"

#include <glib/gi18n.h>
#include <locale.h>

void
cp_language_init(void)
{
    /* A system that has not generated the user's locale can still show the language. */
    if (!setlocale(LC_ALL, "") && setlocale(LC_ALL, "C.UTF-8"))
        g_setenv("LANGUAGE", g_get_language_names()[0], FALSE);

    /* Installed; the studio in the build folder; the command line there. */
    static const char *const NEARBY[] = {"../share/locale", "../po", "../../po", NULL};
    g_autofree char *folder = cp_nearby_folder(NEARBY, CP_LOCALE_DIR);
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
