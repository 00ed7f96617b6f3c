/* untranslated.h: turns translation off while a program makes data out of the core's words.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>
#include <locale.h>

/* The language to go back to. */
typedef char CpUntranslated;

/* Lasts until the result is freed: hold it in a g_autoptr. */
static inline CpUntranslated *
cp_untranslated_begin(void)
{
    char *language = g_strdup(setlocale(LC_MESSAGES, NULL));
    setlocale(LC_MESSAGES, "C");
    return language;
}

static inline void
cp_untranslated_end(CpUntranslated *language)
{
    setlocale(LC_MESSAGES, language);
    g_free(language);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpUntranslated, cp_untranslated_end)
