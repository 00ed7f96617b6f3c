/* desk.h: a page under Build or Workbenches: its state in one window, and what the user does to it.
 * To write a desk, see report.h. SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/desks/report.h"

#include <gio/gio.h>

typedef enum {
    CP_DESKS_BUILD,       /* about the open design */
    CP_DESKS_WORKBENCHES, /* each about a mechanism of its own */
    CP_N_DESK_GROUPS,
} CpDeskGroup;

struct CpDeskKind {
    const char *name;  /* in actions, and the topic of its settings */
    const char *title; /* untranslated; a word or two, for its tab */
    CpDeskGroup group;
    void (*fill)(CpReport *report);
    gsize state_size;           /* of `state`, which starts as zeros with each design */
    GDestroyNotify clear_state; /* frees what the state points to; may be NULL */
};

/* Ends with NULL. */
extern const CpDeskKind *const CP_DESK_KINDS[];

/* NULL if there is none of that name. */
const CpDeskKind *cp_desk_kind_find(const char *name);

/* Between a job and the window. */
typedef struct {
    GCancellable *cancellable;
    int permille; /* set it with g_atomic_int_set() */
} CpProgress;

/* `work` runs on another thread, and may touch only `data`. Unless the job is cancelled, `finish`
 * then runs like a button, with `data` as the act's. */
typedef struct {
    void (*work)(gpointer data, CpProgress *progress);
    CpActFunc finish;
    GDestroyNotify free_data;
} CpDeskJob;

struct CpDesk {
    CpSession *session;
    const CpDeskKind *kind;
    gpointer state;
    CpReport *report; /* NULL while the desk is not shown */
    CpPalette palette;
    double position; /* of the animation, from 0 to 1 */
    double phase;    /* of play, in turns */
    gboolean playing;
    CpProgress *progress; /* of the running job, or NULL */
    GHashTable *states, *easels;
};

/* At the first desk of `group`. It follows `session`, and is freed with it. */
CpDesk *cp_desk_new(CpSession *session, CpDeskGroup group);
void cp_desk_free(CpDesk *desk);

void cp_desk_switch(CpDesk *desk, const CpDeskKind *kind);

/* A desk does no work while it is hidden. */
void cp_desk_show(CpDesk *desk, CpPalette palette);
void cp_desk_hide(CpDesk *desk);

/* Makes the report again, if the desk is shown. */
void cp_desk_refill(CpDesk *desk);

/* That of a figure, which keeps its camera from one report to the next. */
CpEasel *cp_desk_easel(CpDesk *desk, const char *figure);

void cp_desk_set_playing(CpDesk *desk, gboolean playing);
void cp_desk_seek(CpDesk *desk, double position);
void cp_desk_advance(CpDesk *desk, double seconds);

/* Takes `data`, and cancels the job before. */
void cp_desk_start_job(CpDesk *desk, const CpDeskJob *job, gpointer data);
void cp_desk_cancel_job(CpDesk *desk);

/* act.c. Runs `func`, and then commits its edit, or previews it in the middle of a drag. */
gboolean cp_desk_act(CpDesk *desk, CpActFunc func, CpAct act, GError **error);

/* Uses the control `key` as a user would. `text` is what is typed, the id of an option, "true" or
 * "false", or a path; a button ignores it. */
gboolean cp_desk_use(CpDesk *desk, const char *key, const char *text, GError **error);

/* exports.c. Saves a figure, chart or table, in the format of the extension. */
gboolean cp_desk_export(CpDesk *desk, const char *key, const char *path, GError **error);
