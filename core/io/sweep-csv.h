/* sweep-csv.h: a sweep as CSV, a line at a time.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/sweep.h"

/* Each appends one line. */
void cp_sweep_csv_header(const CpLinkage *mechanism, const CpDrive *drive, GString *line);
void cp_sweep_csv_row(const CpLinkage *mechanism, const CpDrive *drive, const CpSweepRow *row,
                      GString *line);
