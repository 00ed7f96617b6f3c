/* file.h: reading a design from the disk, and writing any file whole or not at all.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/design.h"

#define CP_MAX_FILE_SIZE (16 * 1024 * 1024)

/* All fail with CP_ERROR_FILE; cp_error_describe() adds the name. */

/* The bytes of a file within the limit. text.h makes text of them. */
char *cp_file_read(const char *path, gsize *length, GError **error);

/* For `warnings`, see cp_design_read(). */
CpDesign *cp_file_load_design(const char *path, GPtrArray **warnings, GError **error);

/* If this fails, a file that was there is unchanged. A `length` of -1 means a string. */
gboolean cp_file_save(const char *path, const char *data, gssize length, GError **error);

/* Whether both are names of one file that exists. Either may be NULL. */
gboolean cp_file_is_same(const char *first, const char *second);
