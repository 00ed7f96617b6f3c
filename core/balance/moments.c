/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/moments.h"

#include "core/balance/slides.h"

void
cp_moments_free(CpMoments *moments)
{
    if (!moments)
        return;
    cp_tree_free(moments->tree);
    g_free(moments->load);
    g_free(moments->moment);
    g_free(moments->negligible);
    g_free(moments);
}

static CpTree *
choose_tree(const CpLinkage *linkage, const CpMobility *mobility, const gboolean *preferred)
{
    g_autofree int *rank = g_new0(int, linkage->n_joints + 1);
    for (int j = 0; j < linkage->n_joints; j++)
        rank[j] =
            2 * (cp_joint_slides(&linkage->joints[j]) + cp_mobility_slides(mobility, linkage, j)) +
            !preferred[j];
    return cp_tree_new(linkage, rank);
}

static double *
weigh_links(const CpLinkage *linkage, double *total)
{
    double *mass = g_new0(double, linkage->n_links);
    for (int link = 0; link < linkage->n_links; link++)
        mass[link] = linkage->links[link].mass;
    for (int p = 0; p < linkage->n_points; p++)
        mass[linkage->points[p].link] += linkage->points[p].mass;
    mass[linkage->ground] = 0;
    *total = 0;
    for (int link = 0; link < linkage->n_links; link++)
        *total += mass[link];
    return mass;
}

/* Gives the tree's joints whatever the other joints leave to carry. */
static void
load_tree(const CpLinkage *linkage, const double *mass, CpMoments *moments)
{
    const CpTree *tree = moments->tree;
    g_autofree double complex *carried = g_new0(double complex, linkage->n_links);
    for (int j = 0; j < linkage->n_joints; j++) {
        if (!tree->holds[j]) {
            carried[linkage->joints[j].links[0]] += moments->load[j];
            carried[linkage->joints[j].links[1]] -= moments->load[j];
        }
    }
    for (int at = linkage->n_links - 1; at > 0; at--) {
        const int link = tree->order[at];
        const int j = tree->joint[link];
        carried[link] += mass[link];
        carried[tree->parent[link]] += carried[link];
        moments->load[j] = linkage->joints[j].links[1] == link ? carried[link] : -carried[link];
    }
}

static void
add_term(const CpLinkage *linkage, CpMoments *moments, double *terms, int link, double complex mass,
         double complex at)
{
    if (link == linkage->ground)
        return;
    const double complex term = mass * (at - linkage->joints[moments->tree->joint[link]].seat);
    moments->moment[link] += term;
    terms[link] += cabs(term);
}

static void
sum_moments(const CpLinkage *linkage, const CpMobility *mobility, double total_mass,
            CpMoments *moments)
{
    g_autofree double *terms = g_new0(double, linkage->n_links);
    for (int link = 0; link < linkage->n_links; link++)
        add_term(linkage, moments, terms, link, linkage->links[link].mass,
                 linkage->links[link].com);
    for (int p = 0; p < linkage->n_points; p++)
        add_term(linkage, moments, terms, linkage->points[p].link, linkage->points[p].mass,
                 linkage->points[p].position);
    for (int j = 0; j < linkage->n_joints; j++) {
        const CpJoint *joint = &linkage->joints[j];
        add_term(linkage, moments, terms, joint->links[0], moments->load[j], joint->seat);
        add_term(linkage, moments, terms, joint->links[1], -moments->load[j], joint->seat);
    }

    /* A counterweight given to nine digits cancels its link; the floor is the arithmetic's noise.
     */
    const double noise = 1e-13 * total_mass * cp_linkage_size(linkage);
    for (int link = 0; link < linkage->n_links; link++)
        if (mobility->class_of[link] != link)
            terms[mobility->class_of[link]] += terms[link];
    for (int link = 0; link < linkage->n_links; link++)
        moments->negligible[link] = 1e-9 * terms[mobility->class_of[link]] + noise;
}

CpMoments *
cp_moments_new(const CpLinkage *linkage, const CpMobility *mobility, const gboolean *preferred,
               GError **error)
{
    g_autoptr(CpMoments) moments = g_new0(CpMoments, 1);
    moments->tree = choose_tree(linkage, mobility, preferred);
    moments->load = g_new0(double complex, linkage->n_joints + 1);
    moments->moment = g_new0(double complex, linkage->n_links);
    moments->negligible = g_new0(double, linkage->n_links);

    double total_mass = 0;
    g_autofree double *mass = weigh_links(linkage, &total_mass);
    load_tree(linkage, mass, moments);
    moments->rerouted = cp_slides_find_working(linkage, mobility, moments->load, total_mass);
    if (moments->rerouted >= 0) {
        if (!cp_slides_reroute(linkage, mobility, moments->tree, mass, total_mass, moments->load,
                               error))
            return NULL;
        load_tree(linkage, mass, moments);
    }
    sum_moments(linkage, mobility, total_mass, moments);
    return g_steal_pointer(&moments);
}

double complex *
cp_moments_sum_classes(const CpMoments *moments, const CpLinkage *linkage,
                       const CpMobility *mobility)
{
    double complex *sums = g_new0(double complex, linkage->n_links);
    for (int link = 0; link < linkage->n_links; link++)
        if (cp_mobility_turns(mobility, linkage, link))
            sums[mobility->class_of[link]] += moments->moment[link];
    return sums;
}

double
cp_moments_moving_mass(const CpLinkage *linkage)
{
    double total = 0;
    g_free(weigh_links(linkage, &total));
    return total;
}
