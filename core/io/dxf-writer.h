/* dxf-writer.h: a draft as an AutoCAD 2007 DXF, in millimetres and UTF-8.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/io/draft.h"

char *cp_dxf_write(const GArray *draft);
