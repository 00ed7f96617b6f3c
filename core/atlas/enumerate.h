/* enumerate.h: generates every chain of a size that has no rigid sub-chain.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/atlas/chain.h"

#include <gio/gio.h>

/* Called on the working thread with the share that is done, which rises from 0 to 1. */
typedef void (*CpProgressFunc)(double share, gpointer data);

/* How the caller follows and stops slow work. Each member may be NULL. */
typedef struct {
    GCancellable *cancellable;
    CpProgressFunc progress;
    gpointer data;
} CpWatch;

/* Reports `share`. Fails with G_IO_ERROR_CANCELLED if the work is to stop. `watch` may be NULL. */
gboolean cp_watch_report(const CpWatch *watch, double share, GError **error);

/* The CpChains of `n_links` links, one per isomorphism class and each in its canonical numbering:
 * Baranov trusses if that is odd, one-freedom chains if it is even. Reports shares up to `until`.
 */
GArray *cp_enumerate_chains(int n_links, const CpWatch *watch, double until, GError **error);
