/* specimen.h: an entry of the atlas as a design that can be drawn, moved and balanced.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/atlas/atlas.h"
#include "core/model/design.h"

/* The ground's pins are on y = 0 and the rest is above them. A truss is rigid and not shaky. A
 * chain or mechanism has a driver on the ground, whose range keeps clear of the dead points. An
 * entry gives the same design on every call. Safe on any thread. */
CpDesign *cp_specimen_new(const CpAtlasEntry *entry);
