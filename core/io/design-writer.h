/* design-writer.h: a design as XML, which reads back with every value the same.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/model/design.h"

char *cp_design_write(const CpDesign *design);
