/* command.h: what the commands of counterpoise-cli share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/balance/choice.h"

#include <stdio.h>

typedef enum {
    CP_EXIT_DONE,
    CP_EXIT_IMPOSSIBLE, /* a valid design for which this cannot be done */
    CP_EXIT_BAD,        /* a bad file, or bad usage */
} CpExit;

typedef struct {
    const char *summary;
    GStrv arguments; /* the command's name, then what follows it */
    const char *path;
    gboolean takes_output; /* a command sets this to ask for OUT after FILE */
    const char *output;
    CpDesign *design;
    CpChoice *choice; /* once cp_call_choose() has made it */
} CpCall;

/* Parses the options, which may be NULL, and the one FILE, and loads it. FALSE after a message. */
gboolean cp_call_start(CpCall *call, const GOptionEntry *options);

/* Like cp_call_start(), with --prefer, --forbid and --fallback, which override the design. */
gboolean cp_call_start_preferring(CpCall *call, const GOptionEntry *options);

/* The last stage with the balancer that the design prefers. Says if that is only the best found, or
 * not exact. */
CpStage *cp_call_choose(CpCall *call);

/* Each prints a message. The last two return the exit status that goes with it. */
void cp_call_warn(const CpCall *call, const GError *error);
void cp_call_note(const CpCall *call, const char *format, ...) G_GNUC_PRINTF(2, 3);
CpExit cp_call_fail(const CpCall *call, const GError *error);
CpExit cp_call_fail_usage(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Warns of the parallelograms that come near folding flat. */
void cp_call_warn_of_folding(const CpCall *call, const CpStage *stage);

CpExit cp_command_atlas(CpCall *call);
CpExit cp_command_candidates(CpCall *call);
CpExit cp_command_counterweights(CpCall *call);
CpExit cp_command_payloads(CpCall *call);
CpExit cp_command_strut(CpCall *call);
CpExit cp_command_check(CpCall *call);
CpExit cp_command_convert(CpCall *call);
CpExit cp_command_counterbalance(CpCall *call);
CpExit cp_command_parallelogram(CpCall *call);
CpExit cp_command_springs(CpCall *call);
CpExit cp_command_stock(CpCall *call);
CpExit cp_command_residual(CpCall *call);
CpExit cp_command_parts(CpCall *call);
CpExit cp_command_sheet(CpCall *call);
CpExit cp_command_sweep(CpCall *call);
CpExit cp_command_release(CpCall *call);
CpExit cp_command_forces(CpCall *call);
CpExit cp_command_motor(CpCall *call);
CpExit cp_command_kinematics(CpCall *call);
CpExit cp_command_explain(CpCall *call);
CpExit cp_command_render(CpCall *call);
CpExit cp_command_paparr(CpCall *call);
