/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/forces/hand.h"

/* Where the grip hardly moves, as in an arm that is stretched out, the hand gives way. In units. */
#define GIVE 0.05

static double complex
grip_way(const CpPatch *patch, int freedom, CpGrip grip, CpRates *rates)
{
    cp_patch_way(patch, freedom, rates);
    return cp_point_velocity(&cp_patch_pose(patch)[grip.link], &rates[grip.link], grip.point);
}

/* The least change of the coordinates that shifts the grip by `shift`, by damped least squares:
 * Jᵀ (J Jᵀ + give²)⁻¹ shift. */
static void
follow(const CpPatch *patch, const CpLinkage *linkage, CpGrip grip, double complex shift,
       double *change)
{
    const int freedoms = cp_patch_freedoms(patch);
    const double give = pow(GIVE * cp_patch_unit(patch), 2);
    g_autofree CpRates *rates = g_new0(CpRates, linkage->n_links);
    g_autofree double complex *ways = g_new0(double complex, freedoms + 1);
    double complex columns[2] = {give, CMPLX(0, give)};
    for (int f = 0; f < freedoms; f++) {
        ways[f] = grip_way(patch, f, grip, rates);
        columns[0] += creal(ways[f]) * ways[f];
        columns[1] += cimag(ways[f]) * ways[f];
    }
    const double complex pull = CMPLX(cp_cross(shift, columns[1]), cp_cross(columns[0], shift)) /
                                cp_cross(columns[0], columns[1]);
    for (int f = 0; f < freedoms; f++)
        change[f] = cp_dot(ways[f], pull);
}

static double complex
miss_of(const CpPatch *patch, CpGrip grip, double complex target)
{
    return target - cp_place(&cp_patch_pose(patch)[grip.link], grip.point);
}

void
cp_hand_drag(CpPatch *patch, const CpLinkage *linkage, CpGrip grip, double complex target)
{
    const int freedoms = cp_patch_freedoms(patch);
    g_autofree double *start = g_new0(double, freedoms + 1);
    g_autofree double *next = g_new0(double, freedoms + 1);
    g_autofree double *rest = g_new0(double, freedoms + 1);
    double stride = 0.1;
    for (int attempt = 0; attempt < 80 && stride > 1e-4; attempt++) {
        const double complex miss = miss_of(patch, grip, target);
        cp_patch_read(patch, start, next);
        follow(patch, linkage, grip, miss, next);
        double length = G_MINDOUBLE;
        for (int f = 0; f < freedoms; f++)
            length = fmax(length, fabs(next[f]));
        for (int f = 0; f < freedoms; f++)
            next[f] = start[f] + fmin(1, stride / length) * next[f];
        if (cp_patch_visit(patch, next, rest) && cabs(miss_of(patch, grip, target)) < cabs(miss)) {
            cp_patch_centre(patch);
        } else {
            cp_patch_visit(patch, start, rest);
            stride = fmin(stride, length) / 3;
        }
    }
}

void
cp_hand_throw(CpPatch *patch, const CpLinkage *linkage, CpGrip grip, double complex velocity)
{
    g_autofree double *coordinates = g_new0(double, cp_patch_freedoms(patch) + 1);
    g_autofree double *speeds = g_new0(double, cp_patch_freedoms(patch) + 1);
    cp_patch_read(patch, coordinates, speeds);
    follow(patch, linkage, grip, velocity, speeds);
    cp_patch_visit(patch, coordinates, speeds);
}

void
cp_hand_push(CpPatch *patch, const CpLinkage *linkage, const CpGrip *grips, int n_grips,
             double speed)
{
    const int freedoms = cp_patch_freedoms(patch);
    g_autofree double *coordinates = g_new0(double, freedoms + 1);
    g_autofree double *speeds = g_new0(double, freedoms + 1);
    g_autofree CpRates *rates = g_new0(CpRates, linkage->n_links);
    cp_patch_read(patch, coordinates, speeds);
    for (int f = 0; f < freedoms; f++)
        speeds[f] = 1;
    cp_patch_visit(patch, coordinates, speeds);
    cp_patch_rates(patch, NULL, rates);
    double fastest = GIVE * cp_patch_unit(patch);
    for (const CpGrip *grip = grips; grip < grips + n_grips; grip++)
        fastest = fmax(fastest, cabs(cp_point_velocity(&cp_patch_pose(patch)[grip->link],
                                                       &rates[grip->link], grip->point)));
    for (int f = 0; f < freedoms; f++)
        speeds[f] = speed / fastest;
    cp_patch_visit(patch, coordinates, speeds);
}
