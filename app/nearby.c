/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/nearby.h"

#include <glib.h>

char *
cp_nearby_folder(const char *const *places, const char *fallback)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
    for (; folder && *places; places++) {
        g_autofree char *path = g_canonicalize_filename(*places, folder);
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            return g_steal_pointer(&path);
    }
    return g_strdup(fallback);
}
