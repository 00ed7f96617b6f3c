/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/desks/desk.h"

#include "ui/state/job.h"

static void
free_state(gpointer kind, gpointer state, gpointer unused)
{
    if (((const CpDeskKind *)kind)->clear_state)
        ((const CpDeskKind *)kind)->clear_state(state);
    g_free(state);
}

static void
forget(CpDesk *desk)
{
    cp_desk_cancel_job(desk);
    g_hash_table_foreach(desk->states, free_state, NULL);
    g_hash_table_remove_all(desk->states);
    g_hash_table_remove_all(desk->easels);
    desk->state = NULL;
    desk->position = -1;
    desk->playing = FALSE;
}

static void
fill(CpDesk *desk)
{
    desk->state = g_hash_table_lookup(desk->states, desk->kind);
    if (!desk->state) {
        desk->state = g_malloc0(desk->kind->state_size + 1);
        g_hash_table_insert(desk->states, (gpointer)desk->kind, desk->state);
    }
    cp_report_free(desk->report);
    desk->report = cp_report_new(desk, desk->palette);
    if (desk->position < 0)
        desk->position = desk->report->play.start;
    desk->playing &= desk->report->play.seconds > 0 || desk->report->play.advance;
    cp_session_notify(desk->session, CP_CHANGED_DESK | CP_CHANGED_DESK_POSE | CP_CHANGED_PLAYING);
}

void
cp_desk_refill(CpDesk *desk)
{
    if (desk->report)
        fill(desk);
}

/* The report borrows the study, so it is made again before any widget hears of a new one. */
static void
on_changed(CpDesk *desk, guint changed)
{
    if (changed & CP_CHANGED_LOADED) {
        const gboolean shown = desk->report != NULL;
        g_clear_pointer(&desk->report, cp_report_free);
        forget(desk);
        if (shown)
            fill(desk);
    } else if (changed & CP_CHANGED_STUDY) {
        cp_desk_refill(desk);
    }
}

CpDesk *
cp_desk_new(CpSession *session, CpDeskGroup group)
{
    CpDesk *desk = g_new0(CpDesk, 1);
    *desk = (CpDesk){.session = session,
                     .position = -1,
                     .states = g_hash_table_new(NULL, NULL),
                     .easels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                                     (GDestroyNotify)cp_easel_free)};
    for (const CpDeskKind *const *kind = CP_DESK_KINDS; *kind && !desk->kind; kind++)
        if ((*kind)->group == group)
            desk->kind = *kind;
    g_signal_connect_swapped(session, "changed", G_CALLBACK(on_changed), desk);
    return desk;
}

void
cp_desk_free(CpDesk *desk)
{

    cp_report_free(desk->report);
    forget(desk);
    g_hash_table_unref(desk->states);
    g_hash_table_unref(desk->easels);
    g_free(desk);
}

void
cp_desk_switch(CpDesk *desk, const CpDeskKind *kind)
{
    if (desk->kind == kind)
        return;
    cp_desk_cancel_job(desk);
    desk->kind = kind;
    desk->position = -1;
    desk->playing = FALSE;
    cp_desk_refill(desk);
}

void
cp_desk_show(CpDesk *desk, CpPalette palette)
{
    desk->palette = palette;
    if (desk->kind)
        fill(desk);
}

void
cp_desk_hide(CpDesk *desk)
{
    cp_desk_set_playing(desk, FALSE);
    g_clear_pointer(&desk->report, cp_report_free);
}

CpEasel *
cp_desk_easel(CpDesk *desk, const char *figure)
{
    g_autofree char *name = g_strconcat(desk->kind->name, " ", figure, NULL);
    CpEasel *easel = g_hash_table_lookup(desk->easels, name);
    if (!easel) {
        easel = cp_easel_new();
        g_hash_table_insert(desk->easels, g_steal_pointer(&name), easel);
    }
    return easel;
}

void
cp_desk_set_playing(CpDesk *desk, gboolean playing)
{
    const CpPlay *play = desk->report ? &desk->report->play : NULL;
    playing = playing && play && (play->seconds > 0 || play->advance);
    if (playing == desk->playing)
        return;
    desk->playing = playing;
    if (playing)
        desk->phase = play->rocks ? acos(1 - 2 * desk->position) / (2 * G_PI) : desk->position;
    cp_session_notify(desk->session, CP_CHANGED_PLAYING);
}

void
cp_desk_seek(CpDesk *desk, double position)
{
    cp_desk_set_playing(desk, FALSE);
    desk->position = position > 0 ? fmin(position, 1) : 0;
    cp_session_notify(desk->session, CP_CHANGED_DESK_POSE);
}

void
cp_desk_advance(CpDesk *desk, double seconds)
{
    if (!desk->playing)
        return;
    const CpPlay *play = &desk->report->play;
    if (play->advance) {
        if (!play->advance(desk, seconds))
            cp_desk_set_playing(desk, FALSE);
    } else {
        desk->phase = fmod(desk->phase + seconds / play->seconds, 1);
        desk->position = play->rocks ? (1 - cos(2 * G_PI * desk->phase)) / 2 : desk->phase;
    }
    cp_session_notify(desk->session, CP_CHANGED_DESK_POSE);
}

typedef struct {
    CpProgress progress;
    CpDesk *desk;
    CpDeskJob kind;
    gpointer data;
} Job;

static void
work(gpointer data)
{
    Job *job = data;
    job->kind.work(job->data, &job->progress);
}

static void
finish(gpointer data)
{
    const Job *job = data;
    g_autoptr(GError) error = NULL;
    job->desk->progress = NULL;
    cp_desk_act(job->desk, job->kind.finish, (CpAct){.data = job->data}, &error);
    cp_session_report(job->desk->session, error);
}

static void
free_job(gpointer data)
{
    Job *job = data;
    job->kind.free_data(job->data);
    g_object_unref(job->progress.cancellable);
    g_free(job);
}

void
cp_desk_start_job(CpDesk *desk, const CpDeskJob *job, gpointer data)
{
    static const CpJobKind kind = {work, finish, free_job};
    Job *own = g_new0(Job, 1);
    *own = (Job){{g_cancellable_new(), 0}, desk, *job, data};
    cp_desk_cancel_job(desk);
    desk->progress = &own->progress;
    cp_job_start(desk->session, &kind, own, own->progress.cancellable);
    cp_session_notify(desk->session, CP_CHANGED_BUSY);
}

void
cp_desk_cancel_job(CpDesk *desk)
{
    if (desk->progress)
        g_cancellable_cancel(desk->progress->cancellable);
    desk->progress = NULL;
}
