/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/travel.h"

#include "core/motion/batch.h"
#include "core/motion/drive.h"

/* Poses times links, within bounds on the poses. An extreme between two poses is missed by the
 * square of their distance. */
#define WORK 1000000
#define MIN_POSES 361
#define MAX_POSES 8001

/* A spring's length follows from the turn from its post to its arm. */
typedef struct {
    double complex now;             /* that turn; 0 before the first pose */
    double complex lowest, highest; /* the turns with the lowest and highest cosine */
} Span;

typedef struct {
    const CpBalancer *balancer;
    const CpPlan *plan;
    Span *spans;
} Survey;

static void
follow(Span *span, double complex turn)
{
    if (span->now == 0)
        span->lowest = span->highest = turn;
    /* Between two poses the arm may have passed the post, or the point opposite. */
    const double complex passed =
        cimag(turn) * cimag(span->now) < 0 ? copysign(1, creal(turn + span->now)) : turn;
    const double complex turns[] = {turn, passed};
    for (int k = 0; k < 2; k++) {
        span->lowest = creal(turns[k]) < creal(span->lowest) ? turns[k] : span->lowest;
        span->highest = creal(turns[k]) > creal(span->highest) ? turns[k] : span->highest;
    }
    span->now = turn;
}

static double complex
saved_turn(const CpSpring *spring)
{
    const double complex product = spring->arm * conj(spring->post);
    return product / sqrt(cp_squared(product));
}

static gboolean
follow_batch(CpLanes lanes, gint64 first, gpointer data)
{
    const Survey *survey = data;
    for (int s = 0; s < survey->balancer->n_springs; s++) {
        const CpSpring *spring = &survey->balancer->springs[s];
        const CpTrack turn = cp_track(lanes, survey->plan->mounts[spring->link].turn);
        const double complex saved = saved_turn(spring);
        for (int i = 0; i < lanes.count; i++)
            follow(&survey->spans[s], cp_times(cp_track_get(turn, i), saved));
    }
    return TRUE;
}

/* Where the mechanism locks, the range is cut back to the limit. */
static void
follow_drive(const CpStage *stage, CpDrive *drive, Span *spans)
{
    g_autoptr(CpMotion) motion = cp_motion_new(stage->mechanism, stage->mobility, drive->joints);
    double *const ends[] = {drive->from, drive->to};
    for (int k = 0; k < 2; k++)
        if (!cp_motion_move(motion, ends[k]))
            memcpy(ends[k], cp_motion_inputs(motion), drive->count * sizeof(double));

    double turns = 1;
    for (int d = 0; d < drive->count; d++)
        if (!cp_joint_slides(&stage->mechanism->joints[drive->joints[d]]))
            turns = fmax(turns, fabs(drive->to[d] - drive->from[d]) / (2 * G_PI));
    const int n_poses = MAX(CLAMP(WORK / stage->mechanism->n_links, MIN_POSES, MAX_POSES),
                            (int)(turns * MIN_POSES));
    cp_motion_run(motion, drive->to, drive->from, n_poses, follow_batch,
                  &(Survey){stage->balancer, cp_motion_plan(motion), spans});
}

static double
length_at(const CpSpring *spring, double complex turn)
{
    return cabs(cabs(spring->arm) * turn - cabs(spring->post));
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
    if (drive)
        follow_drive(stage, drive, spans);

    CpTravel *travels = g_new0(CpTravel, balancer->n_springs + 1);
    for (int s = 0; s < balancer->n_springs; s++) {
        const CpSpring *spring = &balancer->springs[s];
        if (spans[s].now == 0)
            follow(&spans[s], saved_turn(spring));
        travels[s] =
            (CpTravel){length_at(spring, spans[s].highest), length_at(spring, spans[s].lowest),
                       fabs(carg(spans[s].highest)), fabs(carg(spans[s].lowest))};
    }
    return travels;
}
