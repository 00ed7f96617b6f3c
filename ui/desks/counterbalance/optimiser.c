/* optimiser.c: the topic of balance: the torques, and the searches that improve them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/model/error.h"
#include "ui/desks/counterbalance/parts.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const CpRig *rig;
    CpCounterbalanceLimits limits;
} Search;

static gboolean
adopt(CpAct *act, CpCounterbalance unit, GError **error)
{
    const CpRig *rig = ((const Search *)act->data)->rig;
    if (cp_counterbalance_wants_constant_force(&unit))
        return cp_fail(error, CP_ERROR_IMPOSSIBLE,
                       _("The best spring here would give a constant force, which no coil does. "
                         "Allow more force, a longer crank or a longer rod"));
    cp_rig_save_unit(act, rig, rig->joint, &unit);
    return TRUE;
}

static gboolean
use_rule(CpAct *act, GError **error)
{
    const CpCloseUp *now = &((const Search *)act->data)->rig->close_up;
    return adopt(act, cp_counterbalance_by_rule(now->burden.moment, now->unit.crank, now->unit.rod),
                 error);
}

static gboolean
fit_spring(CpAct *act, GError **error)
{
    const Search *search = act->data;
    const CpCloseUp *now = &search->rig->close_up;
    return adopt(act,
                 cp_counterbalance_fit_spring(&now->burden, now->unit.crank, now->unit.rod,
                                              search->limits.force),
                 error);
}

static gboolean
fit_all(CpAct *act, GError **error)
{
    const Search *search = act->data;
    const CpCounterbalanceLimits *limits = &search->limits;
    if (limits->crank[0] > limits->crank[1] || limits->rod[0] > limits->rod[1])
        return cp_fail(error, CP_ERROR_INPUT, _("A shortest length must not exceed its longest"));
    if (limits->rod[0] <= limits->crank[1])
        return cp_fail(error, CP_ERROR_INPUT,
                       _("The shortest rod must be longer than the longest crank"));
    return adopt(act, cp_counterbalance_fit_all(&search->rig->close_up.burden, limits), error);
}

static double
read_bound(CpReport *report, const CpRig *rig, const char *name, const char *label, double fallback)
{
    return cp_report_number(report, cp_rig_key(report, rig, name), label, CP_QUANTITY_LENGTH,
                            fallback, CP_RIG_SHORTEST, CP_RIG_LONGEST);
}

static void
add_searches(CpReport *report, const CpRig *rig)
{
    Search *search = cp_report_alloc(report, Search, 1);
    CpCounterbalanceLimits *limits = &search->limits;
    const CpCounterbalance *published = &rig->published;
    search->rig = rig;
    limits->force = CP_NO_FORCE_LIMIT;
    cp_report_heading(report, _("Optimise"));
    cp_report_button(report, "rule", _("Use the Sizing Rule"), use_rule, search);
    cp_report_explain(report, _("The publication’s rule: p = L − R and k = moment / (R L)"));
    cp_report_button(report, "fit-spring", _("Optimise the Spring"), fit_spring, search);
    cp_report_explain(report, _("Choose k and p for the least worst residual"));
    cp_report_button(report, "fit-all", _("Optimise All Four"), fit_all, search);
    cp_report_explain(report, _("Also choose R and L, within the bounds below"));
    if (cp_report_switch(report, cp_rig_key(report, rig, "limited"), _("Limit the force"), FALSE))
        limits->force = cp_report_number(
            report, cp_rig_key(report, rig, "max-force"), _("Most force"), CP_QUANTITY_FORCE,
            10 * ceil(cp_counterbalance_at(published, CMPLX(0, 1)).force / 10), 1e-3, 1e9);
    limits->crank[0] =
        read_bound(report, rig, "min-crank", _("Shortest crank"), published->crank / 2);
    limits->crank[1] = read_bound(report, rig, "max-crank", _("Longest crank"), published->crank);
    limits->rod[0] = read_bound(report, rig, "min-rod", _("Shortest rod"), published->rod);
    limits->rod[1] = read_bound(report, rig, "max-rod", _("Longest rod"), 1.5 * published->rod);
}

/* Whether this is the example whose published accuracy does not reproduce. */
static gboolean
is_published_example(const CpRig *rig)
{
    const CpCounterbalance *unit = &rig->units[0];
    const CpBurden *burden = &rig->burdens[0];
    return rig->arm.n_joints == 1 && unit->crank == rig->published.crank &&
           unit->rod == rig->published.rod && unit->stiffness == rig->published.stiffness &&
           unit->preload == rig->published.preload && fabs(burden->moment - 7.3575) < 1e-9 &&
           burden->from == 0 && burden->to == G_PI_2;
}

void
cp_rig_show_balance(CpReport *report, CpRig *rig)
{
    const CpCounterbalance *unit = &rig->close_up.unit;
    const CpBurden *burden = &rig->close_up.burden;
    const CpCounterbalance best =
        cp_counterbalance_fit_spring(burden, unit->crank, unit->rod, CP_NO_FORCE_LIMIT);
    add_searches(report, rig);
    cp_rig_torque_chart(report, unit, burden);
    CpChart *chart =
        cp_rig_angle_chart(report, "residuals", _("Residual"), CP_QUANTITY_TORQUE, burden);
    CpSeries ideal =
        cp_rig_residual_series(report, &best, burden, _("Best spring"), report->palette.accent);
    ideal.dashed = TRUE;
    cp_report_series(
        report, chart,
        cp_rig_residual_series(report, unit, burden, _("This unit"), report->palette.ink));
    cp_report_series(report, chart, ideal);
    cp_rig_report_rating(report, unit, burden);
    if (is_published_example(rig))
        cp_report_note(
            report, CP_TONE_PLAIN,
            _("The publication gives this example a residual under 1 %%. That holds only for its "
              "approximate formula: no spring gets these lengths below %s."),
            cp_report_format(report, CP_QUANTITY_PERCENT,
                             cp_counterbalance_rate(&best, burden).residual / burden->moment));
}
