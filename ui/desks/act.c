/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/desks/act.h"

#include "core/io/number.h"
#include "core/model/error.h"
#include "core/model/settings.h"
#include "ui/desks/desk.h"

#include <glib/gi18n-lib.h>

CpDesign *
cp_act_design(CpAct *act)
{
    if (!act->design)
        act->design = cp_session_begin(act->desk->session);
    return act->design;
}

void
cp_act_set_text(CpAct *act, const char *key, const char *text)
{
    cp_setting_set(cp_act_design(act), act->desk->kind->name, key, text);
}

void
cp_act_set_number(CpAct *act, const char *key, double value)
{
    cp_act_set_text(act, key, cp_number_format(value).text);
}

double
cp_act_round(const CpAct *act, const CpControl *control, double value)
{
    if (control->quantity == CP_QUANTITY_LENGTH) {
        const double unit = cp_units_factor(act->easel->units, CP_QUANTITY_LENGTH);
        const double per_metre = 1 / (unit * cp_round_step(1 / act->easel->camera.scale / unit));
        value = round(value * per_metre) / per_metre;
    } else if (control->quantity == CP_QUANTITY_ANGLE) {
        value = round(2 * value) / 2;
    }
    return CLAMP(value, control->least, control->most);
}

void
cp_act_drag_number(CpAct *act, const char *key, double value)
{
    const CpControl *control = cp_report_find_control(act->desk->report, key);
    g_return_if_fail(control != NULL);
    cp_act_set_number(act, key, cp_act_round(act, control, value));
}

gboolean
cp_desk_act(CpDesk *desk, CpActFunc func, CpAct act, GError **error)
{
    CpSession *session = desk->session;
    act.desk = desk;
    const gboolean done = func(&act, error);
    g_autoptr(CpDesign) design = act.design;
    if (done && design && !act.dragging)
        return cp_session_commit(session, g_steal_pointer(&design), cp_session_stage(session),
                                 error);
    if (done && design)
        cp_session_preview(session, g_steal_pointer(&design), cp_session_stage(session));
    else if (!act.dragging && session->study != session->settled)
        cp_session_preview(session, NULL, 0);
    else if (!act.dragging || act.refill)
        cp_desk_refill(desk);
    else
        cp_session_notify(session, CP_CHANGED_DESK_POSE);
    return done;
}

static gboolean
read_number(const CpControl *control, CpUnits units, CpAct *act, GError **error)
{
    act->value = 0;
    if (control->zero && !*act->text)
        return TRUE;
    if (!cp_units_parse(units, control->quantity, act->text, &act->value, error))
        return FALSE;
    if (act->value >= control->least && act->value <= control->most)
        return TRUE;
    g_autofree char *least = cp_units_format(units, control->quantity, control->least, 4);
    g_autofree char *most = cp_units_format(units, control->quantity, control->most, 4);
    return cp_fail(error, CP_ERROR_INPUT, _("“%s” must lie between %s and %s"), control->label,
                   least, most);
}

static gboolean
read_value(const CpControl *control, CpUnits units, CpAct *act, GError **error)
{
    if (control->kind == CP_CONTROL_NUMBER)
        return read_number(control, units, act, error);
    if (control->kind != CP_CONTROL_CHOICE && control->kind != CP_CONTROL_SWITCH)
        return TRUE;
    act->value = cp_control_find_option(control, act->text);
    return act->value >= 0 || cp_fail(error, CP_ERROR_INPUT, _("“%s” is no choice for “%s”"),
                                      act->text, control->label);
}

gboolean
cp_desk_use(CpDesk *desk, const char *key, const char *text, GError **error)
{
    const CpControl *control = desk->report ? cp_report_find_control(desk->report, key) : NULL;
    if (!control || control->disabled)
        return cp_fail(error, CP_ERROR_INPUT, _("This page has no “%s” to use now"), key);
    CpAct act = {.data = control->data, .key = control->key, .text = text};
    return read_value(control, desk->session->preferences.units, &act, error) &&
           cp_desk_act(desk, control->func, act, error);
}
