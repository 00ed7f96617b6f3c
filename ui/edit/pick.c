/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/edit/pick.h"

#include "ui/draw/springs.h"
#include "ui/draw/symbols.h"

#include <glib/gi18n-lib.h>

#define POINT_REACH 10
#define LINE_REACH 7

/* Added to a distance in pixels, so that any smaller sort of part comes before any larger one. */
enum {
    RANK_POINT = 0,
    RANK_MASS = 20,
    RANK_BLOCK = 40,
    RANK_EDGE = 80,
    RANK_INSIDE = 100
};

typedef struct {
    CpPick pick;
    double rank;
} Hit;

GArray *
cp_picks_new(CpPick first)
{
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(CpPick)), &first,
                               first.kind != CP_PICK_NONE);
}

int
cp_picks_find(const GArray *picks, CpPick pick)
{
    for (guint n = 0; n < picks->len; n++)
        if (cp_pick_equal(cp_picks_get(picks, n), pick))
            return (int)n;
    return -1;
}

static void
add_hit(GArray *hits, CpPick pick, double rank, double distance, double reach)
{
    if (distance <= reach)
        g_array_append_vals(hits, &(Hit){pick, rank + distance}, 1);
}

static CpPick
pick_of_point(const CpPoint *point)
{
    return (CpPick){point->hole ? CP_PICK_JOINT : CP_PICK_POINT, point->source};
}

static void
hit_link(const CpScene *scene, int link, double complex screen, GArray *hits)
{
    const CpLink *own = &scene->figure->linkage->links[link];
    const CpOutline *body = &scene->figure->bodies[link];
    const double complex saved =
        cp_unplace(&scene->pose[link], cp_camera_to_world(&scene->camera, screen));
    int edge = 0;
    const double outside =
        cabs(cp_outline_nearest(body, saved, &edge) - saved) * scene->camera.scale;
    const double from_edge =
        cabs(cp_nearest_on_segment(saved, body->corners[edge], cp_outline_corner(body, edge + 1)) -
             saved) *
        scene->camera.scale;
    const CpPick pick = {CP_PICK_LINK, own->source};
    if (from_edge > LINE_REACH && outside == 0)
        add_hit(hits, pick, RANK_INSIDE, from_edge, (double)INFINITY);
    else
        /* A bar is drawn over a plate, and so is picked before it. */
        add_hit(hits, pick, RANK_EDGE + 3 * (body->count > 2), from_edge,
                body->count > 1 ? LINE_REACH : CP_BLOCK_LENGTH / 2);
    if (own->mass > 0 && !own->block)
        add_hit(hits, (CpPick){CP_PICK_MASS, own->source}, RANK_MASS,
                cabs(cp_scene_locate(scene, link, own->com) - screen), LINE_REACH);
}

static int
compare_hits(gconstpointer a, gconstpointer b)
{
    const double difference = ((const Hit *)a)->rank - ((const Hit *)b)->rank;
    return (difference > 1e-6) - (difference < -1e-6);
}

GArray *
cp_picks_at(const CpScene *scene, double complex screen)
{
    const CpLinkage *linkage = scene->figure->linkage;
    g_autoptr(GArray) hits = g_array_new(FALSE, FALSE, sizeof(Hit));
    for (int j = 0; j < linkage->n_joints; j++) {
        const CpJoint *joint = &linkage->joints[j];
        const gboolean slides = cp_joint_slides(joint);
        add_hit(hits, (CpPick){CP_PICK_JOINT, joint->source}, slides ? RANK_BLOCK : RANK_POINT,
                cabs(cp_scene_locate_joint(scene, joint) - screen),
                slides ? CP_BLOCK_LENGTH / 2 + 3 : POINT_REACH);
    }
    for (int p = 0; p < linkage->n_points; p++) {
        const CpPoint *point = &linkage->points[p];
        const double complex at = cp_scene_locate(scene, point->link, point->position);
        const double to_weight =
            point->kind == CP_POINT_PAYLOAD ? cabs(at + CMPLX(0, 12) - screen) : (double)INFINITY;
        if (point->kind != CP_POINT_END || !linkage->links[point->link].block)
            add_hit(hits, pick_of_point(point), RANK_POINT, fmin(cabs(at - screen), to_weight),
                    POINT_REACH);
    }
    for (int link = 0; link < linkage->n_links; link++)
        if (link != linkage->ground)
            hit_link(scene, link, screen, hits);

    g_array_sort(hits, compare_hits);
    GArray *picks = cp_picks_new((CpPick){0});
    for (guint h = 0; h < hits->len; h++)
        if (cp_picks_find(picks, g_array_index(hits, Hit, h).pick) < 0)
            g_array_append_val(picks, g_array_index(hits, Hit, h).pick);
    return picks;
}

static gboolean
is_between(double complex point, double complex a, double complex b)
{
    return creal(point - a) * creal(point - b) <= 0 && cimag(point - a) * cimag(point - b) <= 0;
}

GArray *
cp_picks_within(const CpScene *scene, double complex a, double complex b)
{
    const CpLinkage *linkage = scene->figure->linkage;
    GArray *picks = cp_picks_new((CpPick){0});
    for (int link = 0; link < linkage->n_links; link++) {
        gboolean inside = link != linkage->ground;
        for (int c = 0; c < scene->figure->bodies[link].count; c++)
            inside = inside && is_between(cp_scene_locate(scene, link,
                                                          scene->figure->bodies[link].corners[c]),
                                          a, b);
        g_array_append_vals(picks, &(CpPick){CP_PICK_LINK, linkage->links[link].source}, inside);
    }
    for (int j = 0; j < linkage->n_joints; j++)
        if (is_between(cp_scene_locate_joint(scene, &linkage->joints[j]), a, b))
            g_array_append_vals(picks, &(CpPick){CP_PICK_JOINT, linkage->joints[j].source}, 1);
    for (int p = 0; p < linkage->n_points; p++) {
        const CpPick pick = pick_of_point(&linkage->points[p]);
        if (is_between(cp_scene_locate(scene, linkage->points[p].link, linkage->points[p].position),
                       a, b) &&
            cp_picks_find(picks, pick) < 0)
            g_array_append_val(picks, pick);
    }
    return picks;
}

int
cp_pick_spring_at(const CpScene *scene, double complex screen)
{
    for (int s = 0; scene->balancer && s < scene->balancer->n_springs; s++) {
        double complex post = 0;
        double complex arm = 0;
        cp_springs_locate(scene, &scene->balancer->springs[s], &post, &arm);
        if (cabs(cp_nearest_on_segment(screen, post, arm) - screen) <= LINE_REACH)
            return scene->figure->linkage->links[scene->balancer->springs[s].head].source;
    }
    return -1;
}

int
cp_pick_find(const CpLinkage *mechanism, CpPick pick)
{
    for (int j = 0; pick.kind == CP_PICK_JOINT && j < mechanism->n_joints; j++)
        if (mechanism->joints[j].source == pick.index)
            return j;
    for (int link = 0; pick.kind == CP_PICK_LINK && link < mechanism->n_links; link++)
        if (mechanism->links[link].source == pick.index)
            return link;
    return -1;
}

double complex
cp_pick_position(const CpLinkage *truss, CpPick pick)
{
    if (pick.kind == CP_PICK_JOINT)
        return truss->joints[pick.index].position;
    return pick.kind == CP_PICK_POINT ? truss->points[pick.index].position
                                      : truss->links[pick.index].com;
}

int
cp_pick_link(const CpLinkage *truss, CpPick pick)
{
    if (pick.kind == CP_PICK_POINT)
        return truss->points[pick.index].link;
    if (pick.kind != CP_PICK_JOINT)
        return pick.kind == CP_PICK_NONE ? -1 : pick.index;
    const CpJoint *joint = &truss->joints[pick.index];
    return joint->links[cp_joint_slides(joint) ? joint->slider : joint->links[1] != truss->ground];
}

static char *
describe_joint(const CpLinkage *truss, const CpJoint *joint)
{
    if (cp_joint_touches(joint, truss->ground))
        return g_strdup_printf(_("Joint %s: link %s to the ground"), joint->id,
                               truss->links[cp_joint_other(joint, truss->ground)].id);
    return g_strdup_printf(_("Joint %s: links %s and %s"), joint->id,
                           truss->links[joint->links[0]].id, truss->links[joint->links[1]].id);
}

char *
cp_pick_describe(const CpLinkage *truss, CpPick pick)
{
    if (pick.kind == CP_PICK_JOINT)
        return describe_joint(truss, &truss->joints[pick.index]);
    const int link = cp_pick_link(truss, pick);
    const char *id = truss->links[link].id;
    if (pick.kind != CP_PICK_POINT)
        return g_strdup_printf(_("Link %s"), id);
    if (truss->points[pick.index].kind == CP_POINT_PAYLOAD)
        return g_strdup_printf(_("Payload on link %s"), id);
    if (truss->points[pick.index].kind == CP_POINT_TRACER)
        return g_strdup_printf(_("Tracer on link %s"), id);
    return link == truss->ground ? g_strdup(_("Unused ground pin"))
                                 : g_strdup_printf(_("Free end of link %s"), id);
}
