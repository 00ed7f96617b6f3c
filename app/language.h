/* language.h: what both programs do first: find their translations and take the user's language.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

/* Sets the locale too. Call it before any thread starts. */
void cp_language_init(void);
