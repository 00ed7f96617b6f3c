/* kind.h: the textbook names of small one-freedom mechanisms.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/linkage.h"

/* "four-bar", "Watt six-bar", translated; NULL if the linkage has no such name. */
const char *cp_kind_name(const CpLinkage *mechanism);
