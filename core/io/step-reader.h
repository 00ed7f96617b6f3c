/* step-reader.h: reads a step of a derivation, and checks that it applies.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/io/element.h"

/* Appends the step to the design that is being read, and takes it on `mechanism`. */
void cp_step_read(CpReading *reading, xmlNode *node, CpLinkage *mechanism);
