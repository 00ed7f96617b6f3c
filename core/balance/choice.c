/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/balance/choice.h"

#include "core/balance/parts.h"
#include "core/balance/replacement.h"
#include "core/balance/search.h"
#include "core/balance/travel.h"
#include "core/model/error.h"

#include <glib/gi18n-lib.h>

#define MAX_ROUNDS 50

static gboolean
forbids_any(const CpLinkage *linkage)
{
    for (int link = 0; link < linkage->n_links; link++)
        if (linkage->links[link].no_spring)
            return TRUE;
    return FALSE;
}

static gboolean
parts_weigh(const CpDesign *design)
{
    return design->balancers.rod_density > 0 || design->balancers.post_mass > 0;
}

gboolean
cp_choice_is_ideal(const CpDesign *design)
{
    return design->balancers.preference == CP_PREFER_TREE && !parts_weigh(design) &&
           !forbids_any(design->truss) && !cp_replacements_wanted(design->truss);
}

static gboolean
is_allowed(const CpLinkage *mechanism, const CpBalancer *balancer)
{
    for (int s = 0; s < balancer->n_springs; s++)
        if (mechanism->links[balancer->springs[s].link].no_spring)
            return FALSE;
    return TRUE;
}

static CpBalancer *
find_balancer(const CpDesign *design, CpChoice *choice)
{
    CpStage *stage = &choice->stage;
    if (choice->preference == CP_PREFER_TREE) {
        g_autoptr(CpBalancer) tree =
            cp_balancer_new(design, stage->mechanism, stage->mobility, NULL, &stage->unbalanced);
        if (!tree || is_allowed(stage->mechanism, tree))
            return g_steal_pointer(&tree);
    }
    return cp_search_balancer(design, stage->mechanism, stage->mobility, choice->preference,
                              &choice->proven, &stage->unbalanced);
}

/* The parts add to the moments, which may call for another spring and so for more parts. */
static void
carry_parts(const CpDesign *design, CpChoice *choice)
{
    CpStage *stage = &choice->stage;
    for (int round = 0;
         stage->balancer && cp_parts_attach(stage->mechanism, &design->balancers, stage->balancer);
         round++) {
        g_autoptr(CpBalancer) before = g_steal_pointer(&stage->balancer);
        if (round == MAX_ROUNDS) {
            cp_fail(&stage->unbalanced, CP_ERROR_IMPOSSIBLE,
                    _("No exact balancer was found that carries its own rods and posts: change "
                      "their masses a little, or the preference"));
        } else if (before->moments) {
            stage->balancer = find_balancer(design, choice);
        } else {
            /* Lightening can drop a spring that its own post made idle, so it is done only once. */
            const gboolean lighten = round == 0 && choice->preference != CP_PREFER_TREE;
            stage->balancer = cp_search_refit(design, stage->mechanism, stage->mobility, before,
                                              lighten, &stage->unbalanced);
            /* The search did not weigh the parts of the balancers that it passed over. */
            choice->proven &= choice->preference == CP_PREFER_TREE ||
                              (round == 0 && choice->preference != CP_PREFER_LEAST_STIFFNESS);
        }
    }
    if (!stage->balancer)
        cp_parts_attach(stage->mechanism, &design->balancers, &(CpBalancer){0});
}

CpChoice *
cp_choice_new(const CpDesign *design, const CpStage *ideal, CpPreference preference)
{
    CpChoice *choice = g_new0(CpChoice, 1);
    *choice = (CpChoice){
        .stage = {.mechanism = cp_linkage_copy(ideal->mechanism), .mobility = ideal->mobility},
        .preference = preference,
        .proven = TRUE};
    choice->stage.balancer = find_balancer(design, choice);
    if (parts_weigh(design) && choice->stage.balancer)
        carry_parts(design, choice);
    cp_replacements_fit(design, &choice->stage);
    return choice;
}

CpChoice *
cp_choice_of_design(const CpDesign *design)
{
    CpStage *ideal = cp_stage_new(design, design->n_steps);
    CpChoice *choice = cp_choice_new(design, ideal, design->balancers.preference);
    choice->ideal = ideal;
    return choice;
}

void
cp_choice_free(CpChoice *choice)
{
    if (!choice)
        return;
    cp_linkage_free(choice->stage.mechanism);
    cp_balancer_free(choice->stage.balancer);
    g_clear_error(&choice->stage.unbalanced);
    cp_stage_free(choice->ideal);
    g_free(choice);
}

CpFigures
cp_figures_measure(const CpDesign *design, const CpStage *stage)
{
    const CpBalancer *balancer = stage->balancer;
    g_autofree CpTravel *travels = cp_travels_measure(design, stage);
    CpFigures figures = {.springs = balancer->n_springs,
                         .parallelograms = balancer->n_parallelograms};
    for (int s = 0; s < balancer->n_springs; s++) {
        const double force = balancer->springs[s].stiffness * travels[s].longest;
        figures.stiffness += balancer->springs[s].stiffness;
        figures.largest_force = fmax(figures.largest_force, force);
        figures.energy += force * travels[s].longest / 2;
    }
    return figures;
}
