/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/energy.h"

CpSpringPoints
cp_spring_points(const CpLinkage *mechanism, const CpSpring *spring, const CpPlacement *pose)
{
    const double complex pivot =
        cp_place(&pose[spring->link], mechanism->joints[spring->pivot].position);
    return (CpSpringPoints){pivot, pivot + pose[spring->link].turn * spring->arm,
                            pivot + spring->post};
}

double
cp_spring_length(const CpSpring *spring, const CpPlacement *pose)
{
    return cabs(pose[spring->link].turn * spring->arm - spring->post);
}

double
cp_energy_of_spring(const CpSpring *spring, const CpPlacement *pose)
{
    const double length = cp_spring_length(spring, pose);
    return spring->stiffness * length * length / 2;
}

double
cp_energy_of_gravity(const CpLinkage *mechanism, const CpPlacement *pose)
{
    double complex moment = 0;
    for (int link = 0; link < mechanism->n_links; link++)
        if (link != mechanism->ground)
            moment +=
                mechanism->links[link].mass * cp_place(&pose[link], mechanism->links[link].com);
    for (int p = 0; p < mechanism->n_points; p++) {
        const CpPoint *point = &mechanism->points[p];
        if (point->link != mechanism->ground)
            moment += point->mass * cp_place(&pose[point->link], point->position);
    }
    return 0 - cp_dot(mechanism->gravity, moment);
}
