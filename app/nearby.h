/* nearby.h: finds data from the program's own place, so that it runs uninstalled or moved.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

/* The first of `places`, relative to the program's folder and ended by NULL, that is a folder;
 * or else a copy of `fallback`. */
char *cp_nearby_folder(const char *const *places, const char *fallback);
