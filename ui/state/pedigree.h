/* pedigree.h: the family tree of the session's truss, as far as it has been opened.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/atlas/family.h"
#include "ui/draw/miniature.h"
#include "ui/state/job.h"

typedef struct {
    int number; /* in the order of arrival; the truss is 0 */
    CpRelative relative;
    CpMiniature *picture; /* its design has the steps that lead here */
    GPtrArray *children;  /* of CpKin; NULL until they are worked out */
    gboolean open, asked;
    gboolean shown;          /* its branch is open, and it is neither folded away nor a repeat */
    int n_folded, n_repeats; /* of its children */
} CpKin;

/* Changes are told through the session, as CP_CHANGED_FAMILY. */
typedef struct {
    CpSession *session;
    GPtrArray *kin; /* by number; empty if there is no tree */
    char *obstacle; /* why there is none */
    guint edition;  /* rises whenever the tree starts afresh */
    gboolean shows_rigid;
    int n_shown;
    GPtrArray *line; /* the keys of the derivation's stages, up to the one that is shown */

    char *truss;       /* as a file, to tell when it has changed */
    GPtrArray *opened; /* of CpKin, oldest first: that one keeps a child that two have */
    GCancellable *cancellable;
} CpPedigree;

/* Empty. Borrows `session`. */
CpPedigree *cp_pedigree_new(CpSession *session);
void cp_pedigree_free(CpPedigree *pedigree);

/* Catches up with the session. A tree of another truss is dropped. */
void cp_pedigree_update(CpPedigree *pedigree);

/* Whether it is the mechanism that the session shows. */
gboolean cp_pedigree_is_present(const CpPedigree *pedigree, const CpKin *kin);
void cp_pedigree_show_rigid(CpPedigree *pedigree, gboolean shown);

/* Both fail with CP_ERROR_INPUT for an unknown number. Following is one edit of the session. */
gboolean cp_pedigree_toggle(CpPedigree *pedigree, int number, GError **error);
gboolean cp_pedigree_follow(CpPedigree *pedigree, int number, GError **error);
