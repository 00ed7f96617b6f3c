/* results.c: how well one unit balances, as charts and figures.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/desks/counterbalance/parts.h"

#include <glib/gi18n-lib.h>

CpChart *
cp_rig_angle_chart(CpReport *report, const char *key, const char *title, CpQuantity quantity,
                   const CpBurden *burden)
{
    double *degrees = cp_report_alloc(report, double, CP_RIG_SAMPLES);
    for (int i = 0; i < CP_RIG_SAMPLES; i++)
        degrees[i] = cp_degrees(cp_rig_angle(burden, i));
    return cp_report_chart(report, key,
                           (CpChart){.title = title,
                                     .input_name = _("Angle from upright"),
                                     .count = CP_RIG_SAMPLES,
                                     .inputs = degrees,
                                     .input_quantity = CP_QUANTITY_ANGLE,
                                     .quantity = quantity});
}

CpSeries
cp_rig_residual_series(CpReport *report, const CpCounterbalance *unit, const CpBurden *burden,
                       const char *name, CpColour colour)
{
    double *values = cp_report_alloc(report, double, CP_RIG_SAMPLES);
    for (int i = 0; i < CP_RIG_SAMPLES; i++)
        values[i] = cp_counterbalance_residual(unit, burden->moment, cp_rig_angle(burden, i));
    return (CpSeries){.name = name, .values = values, .colour = colour};
}

CpChart *
cp_rig_torque_chart(CpReport *report, const CpCounterbalance *unit, const CpBurden *burden)
{
    const CpPalette *palette = &report->palette;
    const CpSeries residual =
        cp_rig_residual_series(report, unit, burden, _("Residual"), palette->ink);
    double *gravity = cp_report_alloc(report, double, CP_RIG_SAMPLES);
    double *spring = cp_report_alloc(report, double, CP_RIG_SAMPLES);
    for (int i = 0; i < CP_RIG_SAMPLES; i++) {
        gravity[i] = burden->moment * sin(cp_rig_angle(burden, i));
        spring[i] = gravity[i] - residual.values[i];
    }
    CpChart *chart = cp_rig_angle_chart(report, "torques", _("Torque"), CP_QUANTITY_TORQUE, burden);
    cp_report_series(
        report, chart,
        (CpSeries){.name = _("Gravity"), .values = gravity, .colour = palette->gravity});
    cp_report_series(
        report, chart,
        (CpSeries){
            .name = _("Spring"), .values = spring, .colour = palette->springs, .dashed = TRUE});
    cp_report_series(report, chart, residual);
    return chart;
}

void
cp_rig_report_rating(CpReport *report, const CpCounterbalance *unit, const CpBurden *burden)
{
    const CpCounterbalanceRating rating = cp_counterbalance_rate(unit, burden);
    cp_report_section(report, _("Balance"));
    cp_report_fact(report, "moment", _("Moment"), CP_QUANTITY_TORQUE, burden->moment);
    cp_report_fact(report, "residual", _("Worst residual"), CP_QUANTITY_TORQUE, rating.residual);
    cp_report_fact(report, "share", _("Of the moment"), CP_QUANTITY_PERCENT,
                   rating.residual / burden->moment);
    cp_report_fact(report, "residual-at", _("At"), CP_QUANTITY_ANGLE,
                   cp_degrees(rating.residual_at));
    cp_report_fact(report, "ripple", _("Energy ripple"), CP_QUANTITY_ENERGY, rating.ripple);
    cp_report_section(report, _("Largest forces"));
    cp_report_fact(report, "force", _("Spring"), CP_QUANTITY_FORCE, rating.force);
    cp_report_fact(report, "rod-force", _("Rod"), CP_QUANTITY_FORCE, rating.rod_force);
    cp_report_fact(report, "guide-force", _("Guide"), CP_QUANTITY_FORCE, rating.guide_force);
}
