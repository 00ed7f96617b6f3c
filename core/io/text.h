/* text.h: the bytes of a text file, however it was saved, as plain UTF-8.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

/* Valid UTF-8 with no byte-order mark, whose lines end in "\n". Reads UTF-8, UTF-16 and UTF-32,
 * with or without a mark. Any other bytes are in `declared`, the encoding that the file itself
 * names, or if that is NULL in Windows' Korean or Western code page (which includes Latin-1).
 * Fails with CP_ERROR_FILE and the line if this is not text. */
char *cp_text_decode(const char *data, gsize length, const char *declared, GError **error);

/* The number, from 1, of the line in which `text + offset` lies. */
int cp_text_line_at(const char *text, gsize offset);

/* The start of `text`, short enough to quote in a message. */
char *cp_text_excerpt(const char *text);
