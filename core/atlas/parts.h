/* parts.h: adds links and pins to a design's truss, under ids that nothing refers to.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/design.h"

/* A link with no mass. Returns its index. */
int cp_parts_add_link(CpDesign *design);

void cp_parts_add_pin(CpDesign *design, int first, int second, double complex at);
