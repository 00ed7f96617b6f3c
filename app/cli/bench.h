/* bench.h: what the workbenches' commands share: they take numbers, and no file.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "app/cli/command.h"

/* Each returns FALSE after a message. */
gboolean cp_bench_start(CpCall *call, const GOptionEntry *options);
gboolean cp_bench_require(const char *option, const char *text);

/* A `text` of NULL, from an option that was not given, leaves the values alone. */
gboolean cp_bench_read(const char *option, const char *text, double *value);
gboolean cp_bench_read_list(const char *option, const char *text, int count, double *values);

/* Prints the message, and returns the exit status that goes with it. */
CpExit cp_bench_fail(const GError *error);

/* A `key: value` line. */
void cp_bench_print(const char *key, double value);
void cp_bench_print_list(const char *key, int count, const double *values);
