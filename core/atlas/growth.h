/* growth.h: attaches an Assur group, which adds links and no freedom.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/design.h"

#define CP_GROWTH_MAX_LINKS 500

typedef enum {
    CP_GROUP_DYAD,  /* two bars pinned together; two hosts */
    CP_GROUP_TRIAD, /* a plate on three bars; three hosts */
} CpAssurGroup;

int cp_growth_count_hosts(CpAssurGroup group);

/* A new design whose truss has the group as its last links and joints, and whose steps lead to the
 * same mechanism with the group on it. `hosts` has the ids of links that the last step leaves;
 * where it or one of them is NULL, a link is proposed. If the group cannot follow the drivers all
 * the way, their ranges are cut. Fails with CP_ERROR_INPUT for an unknown host, else
 * CP_ERROR_IMPOSSIBLE. Adds to the strings that `design` shares with its copies, so it belongs on
 * their thread. */
CpDesign *cp_growth_attach(const CpDesign *design, CpAssurGroup group, const char *const *hosts,
                           GError **error);
