/* lightest.h: the point of a space of balancers with the least total stiffness.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/space.h"

/* The sum of `price` times |moment|. Prices are per class. */
double cp_lightest_total(const CpSpace *space, const double *price);

/* Moves to the least such sum, to about six digits. A moment that vanishes there is exactly 0. */
void cp_lightest_find(CpSpace *space, const double *price);
