/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/numeric/move.h"

#include <math.h>

typedef enum {
    PHASE_START,
    PHASE_CRUISE, /* all of a sine */
    PHASE_STOP,
} Phase;

CpMove
cp_move_trapezoid(double distance, double speed, double acceleration)
{
    CpMove move = {.kind = CP_MOVE_TRAPEZOID, .distance = distance};
    g_return_val_if_fail(speed > 0 && acceleration > 0, move);
    if (distance != 0) {
        const double top = fmin(speed, sqrt(fabs(distance) * acceleration));
        move.ramp = top / acceleration;
        move.duration = fmax(move.ramp + fabs(distance) / top, 2 * move.ramp);
    }
    return move;
}

static CpMoveState
state_in(const CpMove *move, Phase phase, double time)
{
    if (move->kind == CP_MOVE_SINE) {
        const double pace = G_PI / move->duration;
        const double half = move->distance / 2;
        return (CpMoveState){time, half * (1 - cos(pace * time)), half * pace * sin(pace * time),
                             half * pace * pace * cos(pace * time)};
    }
    const double top = move->distance / (move->duration - move->ramp);
    if (phase == PHASE_CRUISE)
        return (CpMoveState){time, top * (time - move->ramp / 2), top, 0};
    const double rate = top / move->ramp;
    if (phase == PHASE_START)
        return (CpMoveState){time, rate * time * time / 2, rate * time, rate};
    const double left = move->duration - time;
    return (CpMoveState){time, move->distance - rate * left * left / 2, rate * left, -rate};
}

CpMoveState
cp_move_at(const CpMove *move, double time)
{
    if (time < 0 || time > move->duration || move->duration <= 0)
        return (CpMoveState){.time = time, .position = time < 0 ? 0 : move->distance};
    if (time < move->ramp)
        return state_in(move, PHASE_START, time);
    return state_in(move, time > move->duration - move->ramp ? PHASE_STOP : PHASE_CRUISE, time);
}

GArray *
cp_move_sample(const CpMove *move, int count)
{
    GArray *states = g_array_new(FALSE, FALSE, sizeof(CpMoveState));
    const double ramp = move->kind == CP_MOVE_TRAPEZOID ? move->ramp : 0;
    const double ends[] = {0, ramp, move->duration - ramp, move->duration};
    for (Phase phase = PHASE_START; phase <= PHASE_STOP; phase++) {
        const double span = ends[phase + 1] - ends[phase];
        if (span <= 1e-12 * move->duration)
            continue;
        const int steps = (int)fmax(4, round((count - 1) * span / move->duration));
        for (int s = 0; s <= steps; s++) {
            const double time = s < steps ? ends[phase] + span * s / steps : ends[phase + 1];
            const CpMoveState state = state_in(move, phase, time);
            g_array_append_val(states, state);
        }
    }
    if (states->len == 0)
        g_array_append_val(states, ((CpMoveState){.position = move->distance}));
    return states;
}
