/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/travel.h"

#include "core/balance/energy.h"
#include "core/motion/drive.h"
#include "core/motion/motion.h"

#define N_POSES 181

/* A spring's length follows from the angle between its post and its arm. */
typedef struct {
    double now, low, high; /* radians, counted through whole turns */
} Span;

static void
follow(const CpBalancer *balancer, const CpPlacement *pose, gboolean first, Span *spans)
{
    for (int s = 0; s < balancer->n_springs; s++) {
        const CpSpring *spring = &balancer->springs[s];
        const double angle = carg(pose[spring->link].turn * spring->arm * conj(spring->post));
        Span *span = &spans[s];
        span->now += remainder(angle - span->now, 2 * G_PI);
        span->low = first ? span->now : fmin(span->low, span->now);
        span->high = first ? span->now : fmax(span->high, span->now);
    }
}

static void
follow_drive(const CpStage *stage, const CpDrive *drive, Span *spans)
{
    g_autoptr(CpMotion) motion = cp_motion_new(stage->mechanism, stage->mobility, drive->joints);
    g_autofree double *inputs = g_new0(double, drive->count);
    for (int i = 0; i < N_POSES; i++) {
        cp_drive_inputs(drive, i / (N_POSES - 1.0), inputs);
        /* Where the mechanism locks, it rests at the limit, which is the pose that counts. */
        cp_motion_move(motion, inputs);
        follow(stage->balancer, cp_motion_pose(motion), i == 0, spans);
    }
}

static gboolean
passes(const Span *span, double angle)
{
    return angle + 2 * G_PI * ceil((span->low - angle) / (2 * G_PI)) <= span->high;
}

static CpTravel
travel_over(const CpSpring *spring, const Span *span)
{
    const double arm = cabs(spring->arm);
    const double post = cabs(spring->post);
    const double at_low = cabs(arm * cp_turn(span->low) - post);
    const double at_high = cabs(arm * cp_turn(span->high) - post);
    return (CpTravel){passes(span, 0) ? fabs(arm - post) : fmin(at_low, at_high),
                      passes(span, G_PI) ? arm + post : fmax(at_low, at_high)};
}

CpTravel *
cp_travels_measure(const CpDesign *design, const CpStage *stage)
{
    const CpBalancer *balancer = stage->balancer;
    g_autofree Span *spans = g_new0(Span, balancer->n_springs + 1);
    g_autoptr(CpDrive) drive =
        cp_drive_new(stage->mechanism, stage->mobility, design->drivers, design->n_drivers, NULL);
    if (!drive)
        drive = cp_drive_new(stage->mechanism, stage->mobility, NULL, 0, NULL);
    g_autofree CpPlacement *saved = cp_pose_new(stage->mechanism);
    if (drive)
        follow_drive(stage, drive, spans);
    else
        follow(balancer, saved, TRUE, spans);

    CpTravel *travels = g_new0(CpTravel, balancer->n_springs + 1);
    for (int s = 0; s < balancer->n_springs; s++)
        travels[s] = travel_over(&balancer->springs[s], &spans[s]);
    return travels;
}
