/* hull.h: the convex outline round some points.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/figure.h"

/* Sorts `points`. Corners within `tolerance` of an edge are left out. Free the result's corners. */
CpOutline cp_hull_wrap(CpOutline *points, double tolerance);
