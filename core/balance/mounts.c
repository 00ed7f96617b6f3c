/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/mounts.h"

#include "core/model/graph.h"

/* A joint of a link that may have a spring, and that an upright reaches. */
typedef struct {
    int class, link, joint;
    int next; /* the class's next place + 1, or 0 */
} Place;

typedef struct {
    CpUprights *uprights;
    GArray *places;
    int *first; /* per class: its first place + 1, or 0 */
} Site;

static void
site_clear(Site *site)
{
    cp_uprights_free(site->uprights);
    g_array_unref(site->places);
    g_free(site->first);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Site, site_clear)

static Site
survey_site(const CpLinkage *mechanism, const CpMobility *mobility, const gboolean *only)
{
    Site site = {cp_uprights_new_shortest(mechanism, mobility, only),
                 g_array_new(FALSE, FALSE, sizeof(Place)), g_new0(int, mechanism->n_links)};
    for (int end = 2 * mechanism->n_joints - 1; end >= 0; end--) {
        const int link = mechanism->joints[end / 2].links[end % 2];
        const int class = mobility->class_of[link];
        if (mechanism->links[link].no_spring || !cp_mobility_turns(mobility, mechanism, link) ||
            !cp_uprights_reach(site.uprights, end / 2))
            continue;
        const Place place = {class, link, end / 2, site.first[class]};
        g_array_append_val(site.places, place);
        site.first[class] = (int)site.places->len;
    }
    return site;
}

/* The place that takes the fewest new parallelograms; of equals, the pin with most `demand`. */
static const Place *
cheapest(const Site *site, int class, const int *demand, int *cost)
{
    const Place *best = NULL;
    *cost = -1;
    for (int at = site->first[class]; at > 0;) {
        const Place *place = &g_array_index(site->places, Place, at - 1);
        const int own = cp_uprights_cost(site->uprights, place->joint);
        if (!best || own < *cost ||
            (own == *cost && demand && demand[place->joint] > demand[best->joint])) {
            best = place;
            *cost = own;
        }
        at = place->next;
    }
    return best;
}

static int *
measure(const Site *site, int n_links)
{
    int *distance = g_new0(int, n_links);
    for (int class = 0; class < n_links; class ++)
        cheapest(site, class, NULL, &distance[class]);
    return distance;
}

int *
cp_mounts_measure(const CpLinkage *mechanism, const CpMobility *mobility)
{
    g_auto(Site) site = survey_site(mechanism, mobility, NULL);
    return measure(&site, mechanism->n_links);
}

/* Per joint: how many of its links need a spring and have no upright of their own. */
static int *
count_demand(const Site *site, int n_joints, const double complex *moment, const int *distance)
{
    int *demand = g_new0(int, n_joints + 1);
    for (guint p = 0; p < site->places->len; p++) {
        const Place *place = &g_array_index(site->places, Place, p);
        demand[place->joint] += moment[place->class] != 0 && distance[place->class] > 0;
    }
    return demand;
}

static int
compare_distances(gconstpointer a, gconstpointer b, gpointer data)
{
    const int *distance = data;
    return distance[((const CpSpring *)b)->head] - distance[((const CpSpring *)a)->head];
}

static int
compare_heads(const void *a, const void *b)
{
    return ((const CpSpring *)a)->head - ((const CpSpring *)b)->head;
}

CpBalancer *
cp_mounts_build(const CpDesign *design, const CpLinkage *mechanism, const CpMobility *mobility,
                const double complex *moment, const gboolean *only)
{
    g_auto(Site) site = survey_site(mechanism, mobility, only);
    g_autofree int *distance = measure(&site, mechanism->n_links);
    g_autofree int *demand = count_demand(&site, mechanism->n_joints, moment, distance);
    g_autofree CpSpringSize *sizes = cp_spring_sizes_new(design, mechanism, mobility);
    CpBalancer *balancer = g_new0(CpBalancer, 1);
    balancer->springs = g_new0(CpSpring, mechanism->n_links);
    for (int link = 0; link < mechanism->n_links; link++)
        if (moment[link] != 0)
            balancer->springs[balancer->n_springs++].head = link;

    /* The furthest go first, since their parallelograms serve the classes on the way. */
    g_qsort_with_data(balancer->springs, balancer->n_springs, sizeof(CpSpring), compare_distances,
                      distance);
    g_autoptr(GArray) parallelograms = g_array_new(FALSE, FALSE, sizeof(CpParallelogram));
    for (int s = 0; s < balancer->n_springs; s++) {
        CpSpring *spring = &balancer->springs[s];
        int cost = 0;
        const Place *place = cheapest(&site, spring->head, demand, &cost);
        g_assert(place);
        *spring = cp_spring_cancel(mechanism, place->link, place->joint, moment[place->class],
                                   sizes[place->class]);
        cp_uprights_build(site.uprights, spring->pivot, spring->post, parallelograms);
    }
    qsort(balancer->springs, balancer->n_springs, sizeof(CpSpring), compare_heads);
    balancer->n_parallelograms = (int)parallelograms->len;
    balancer->parallelograms = g_array_steal(parallelograms, NULL);
    return balancer;
}
