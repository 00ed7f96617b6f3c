/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/uprights.h"

#include "core/model/graph.h"

typedef struct {
    gboolean reached;
    gboolean built; /* it has its upright, by a parallelogram or on a link that never turns */
    CpParallelogram stretch; /* the last one on the way here */
} Pin;

struct CpUprights {
    const CpLinkage *linkage;
    CpGraph *graph;
    Pin *pins; /* by the pin's first joint */
};

static Pin *
pin_at(const CpUprights *uprights, int joint)
{
    return &uprights->pins[uprights->graph->pin[joint]];
}

/* Carries the upright from joint `from` to the link's other pins, or to those in `only`. */
static void
spread(CpUprights *uprights, const CpMobility *mobility, int link, int from, const gboolean *only,
       GArray *reached)
{
    for (int n = 0; n < cp_graph_degree(uprights->graph, link); n++) {
        const int to = cp_graph_joint(uprights->graph, link, n);
        Pin *pin = pin_at(uprights, to);
        if (pin->reached || cp_mobility_slides(mobility, uprights->linkage, to) ||
            (only && !only[to]))
            continue;
        *pin = (Pin){
            .reached = TRUE, .built = from < 0, .stretch = {.link = link, .from = from, .to = to}};
        g_array_append_val(reached, to);
    }
}

static void
spread_round_loops(CpUprights *uprights, const CpMobility *mobility)
{
    const CpLinkage *linkage = uprights->linkage;
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(int));
    g_autofree gboolean *visited = g_new0(gboolean, linkage->n_links);
    /* A newly reached pin may have further joints, so go round until nothing is added. */
    do {
        g_array_set_size(pending, 0);
        for (int j = 0; j < linkage->n_joints; j++) {
            for (int side = 0; side < 2 && pin_at(uprights, j)->reached; side++) {
                const int link = linkage->joints[j].links[side];
                if (!visited[link])
                    spread(uprights, mobility, link, j, NULL, pending);
                visited[link] = TRUE;
            }
        }
    } while (pending->len > 0);
}

/* The pins of the links that never turn have their uprights already. */
static CpUprights *
start(const CpLinkage *linkage, const CpMobility *mobility, GArray *reached)
{
    CpUprights *uprights = g_new0(CpUprights, 1);
    *uprights = (CpUprights){linkage, cp_graph_new(linkage), g_new0(Pin, linkage->n_joints + 1)};
    for (int link = 0; link < linkage->n_links; link++)
        if (!cp_mobility_turns(mobility, linkage, link))
            spread(uprights, mobility, link, -1, NULL, reached);
    return uprights;
}

CpUprights *
cp_uprights_new_shortest(const CpLinkage *linkage, const CpMobility *mobility, const gboolean *only)
{
    g_autoptr(GArray) reached = g_array_new(FALSE, FALSE, sizeof(int));
    CpUprights *uprights = start(linkage, mobility, reached);
    const int *pin_of = uprights->graph->pin;
    /* Chains each pin's joints from its first. No joint comes after joint 0, so 0 ends a chain. */
    g_autofree int *next = g_new0(int, linkage->n_joints + 1);
    for (int j = 0; j < linkage->n_joints; j++) {
        if (pin_of[j] != j) {
            next[j] = next[pin_of[j]];
            next[pin_of[j]] = j;
        }
    }
    g_autofree gboolean *visited = g_new0(gboolean, linkage->n_links);
    for (guint at = 0; at < reached->len; at++) {
        int j = pin_of[g_array_index(reached, int, at)];
        do {
            for (int side = 0; side < 2; side++) {
                const int link = linkage->joints[j].links[side];
                if (!visited[link])
                    spread(uprights, mobility, link, j, only, reached);
                visited[link] = TRUE;
            }
            j = next[j];
        } while (j > 0);
    }
    return uprights;
}

CpUprights *
cp_uprights_new(const CpLinkage *linkage, const CpMobility *mobility, const CpTree *tree)
{
    g_autoptr(GArray) reached = g_array_new(FALSE, FALSE, sizeof(int));
    CpUprights *uprights = start(linkage, mobility, reached);
    for (int at = 1; at < linkage->n_links; at++) {
        const int link = tree->order[at];
        if (pin_at(uprights, tree->joint[link])->reached)
            spread(uprights, mobility, link, tree->joint[link], tree->holds, reached);
    }
    spread_round_loops(uprights, mobility);
    return uprights;
}

void
cp_uprights_free(CpUprights *uprights)
{
    if (!uprights)
        return;
    cp_graph_free(uprights->graph);
    g_free(uprights->pins);
    g_free(uprights);
}

gboolean
cp_uprights_reach(const CpUprights *uprights, int joint)
{
    return pin_at(uprights, joint)->reached;
}

int
cp_uprights_cost(const CpUprights *uprights, int joint)
{
    int cost = 0;
    for (const Pin *pin = pin_at(uprights, joint); pin->reached && !pin->built;
         pin = pin_at(uprights, pin->stretch.from))
        cost++;
    return cost;
}

double complex
cp_parallelogram_span(const CpLinkage *linkage, const CpParallelogram *stretch)
{
    return linkage->joints[stretch->to].position - linkage->joints[stretch->from].position;
}

double complex
cp_parallelogram_plain_offset(const CpLinkage *linkage, const CpParallelogram *stretch)
{
    const double sine =
        cp_cross(cp_unit(cp_parallelogram_span(linkage, stretch)), cp_unit(stretch->post));
    return fabs(sine) > sin(cp_radians(15)) ? stretch->post : cp_left_of(stretch->post);
}

void
cp_uprights_build(CpUprights *uprights, int joint, double complex post, GArray *parallelograms)
{
    const guint first = parallelograms->len;
    for (Pin *pin = pin_at(uprights, joint); pin->reached && !pin->built;
         pin = pin_at(uprights, pin->stretch.from)) {
        pin->built = TRUE;
        pin->stretch.post = post;
        pin->stretch.offset = cp_parallelogram_plain_offset(uprights->linkage, &pin->stretch);
        g_array_insert_val(parallelograms, first, pin->stretch);
    }
}
