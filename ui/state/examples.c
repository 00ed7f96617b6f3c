/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/state/examples.h"

#include "core/io/design-reader.h"
#include "core/model/error.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

CpDesign *
cp_example_load(const char *name, GError **error)
{
    g_autofree char *path = g_strdup_printf("/org/counterpoise/Studio/examples/%s.xml", name);
    g_autoptr(GBytes) content = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    if (content)
        return cp_design_read(g_bytes_get_data(content, NULL), g_bytes_get_size(content), NULL,
                              error);
    cp_fail(error, CP_ERROR_INPUT, _("There is no example called “%s”"), name);
    return NULL;
}
