/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/model/kind.h"

#include "core/model/graph.h"

#include <glib/gi18n-lib.h>

static const char *
name_one_slide(const CpLinkage *mechanism, const CpJoint *slide)
{
    if (cp_joint_touches(slide, mechanism->ground))
        return _("slider-crank");
    for (int j = 0; j < mechanism->n_joints; j++)
        if (cp_joint_touches(&mechanism->joints[j], mechanism->ground) &&
            cp_joint_touches(&mechanism->joints[j], slide->links[slide->slider]))
            return _("swinging block");
    return _("turning block");
}

static const char *
name_two_slides(const CpLinkage *mechanism, const CpJoint *a, const CpJoint *b)
{
    if (!cp_joint_touches(a, b->links[0]) && !cp_joint_touches(a, b->links[1]))
        return NULL;
    const int grounded =
        cp_joint_touches(a, mechanism->ground) + cp_joint_touches(b, mechanism->ground);
    const char *names[] = {_("Oldham coupling"), _("Scotch yoke"), _("cardanic motion")};
    return names[grounded];
}

static const char *
name_four_links(const CpLinkage *mechanism)
{
    const CpJoint *slides[4];
    int n_slides = 0;
    for (int j = 0; j < 4; j++)
        if (cp_joint_slides(&mechanism->joints[j]))
            slides[n_slides++] = &mechanism->joints[j];
    if (n_slides == 0)
        return _("four-bar");
    if (n_slides == 1)
        return name_one_slide(mechanism, slides[0]);
    return n_slides == 2 ? name_two_slides(mechanism, slides[0], slides[1]) : NULL;
}

/* Watt's chain has its two ternary links joined, and Stephenson's has not. */
static const char *
name_six_links(const CpLinkage *mechanism, const CpGraph *graph)
{
    for (int j = 0; j < mechanism->n_joints; j++)
        if (cp_graph_degree(graph, mechanism->joints[j].links[0]) == 3 &&
            cp_graph_degree(graph, mechanism->joints[j].links[1]) == 3)
            return _("Watt six-bar");
    return _("Stephenson six-bar");
}

const char *
cp_kind_name(const CpLinkage *mechanism)
{
    const gboolean four = mechanism->n_links == 4 && mechanism->n_joints == 4;
    if (!four && !(mechanism->n_links == 6 && mechanism->n_joints == 7))
        return NULL;
    g_autoptr(CpGraph) graph = cp_graph_new(mechanism);
    for (int link = 0; link < mechanism->n_links; link++)
        if (cp_graph_degree(graph, link) < 2 || cp_graph_degree(graph, link) > 3)
            return NULL;
    return four ? name_four_links(mechanism) : name_six_links(mechanism, graph);
}
