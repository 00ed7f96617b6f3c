/* clipboard.h: copies links out of one design and into another, as a design file's text.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/edit/pick.h"

/* The picked links as they are after `stage` steps, with their joints to each other and to the
 * ground. NULL if no link is picked. */
char *cp_edit_copy(const CpDesign *design, int stage, const GArray *picks);

/* Adds the links of any design, moved by `shift`, and returns them as picks. Fails with
 * CP_ERROR_INPUT. */
GArray *cp_edit_paste(CpDesign *design, const char *text, double complex shift, GError **error);
