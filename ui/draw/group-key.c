/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/group-key.h"

#define LINE_HEIGHT 18

static CpColour
colour_of(const CpPalette *palette, int group)
{
    return group < 0 ? palette->faint : palette->links[group % CP_N_LINK_COLOURS];
}

CpColour *
cp_groups_colour_links(const CpGroups *groups, const CpLinkage *linkage, const CpPalette *palette)
{
    CpColour *colours = g_new0(CpColour, linkage->n_links);
    for (int link = 0; link < linkage->n_links; link++)
        colours[link] = colour_of(palette, groups->group_of[link]);
    return colours;
}

void
cp_groups_paint_key(cairo_t *cr, const CpScene *scene, const CpGroups *groups)
{
    for (int g = 0; g < MIN(groups->count, CP_N_LINK_COLOURS); g++) {
        const double complex at = CMPLX(16, 14 + g * LINE_HEIGHT);
        const gboolean last = g == CP_N_LINK_COLOURS - 1 && groups->count > CP_N_LINK_COLOURS;
        g_autofree char *name = g_markup_printf_escaped(
            "%d. %s%s", g + 1, cp_group_kind_name(groups->groups[g].kind), last ? " …" : "");
        cp_circle(cr, at, 5);
        cp_fill(cr, colour_of(&scene->palette, g), 1);
        cp_set_colour(cr, scene->palette.ink, 1);
        cp_text_draw(cr, scene->typesetter, CP_FONT_SMALL, name, at + 11, CMPLX(0, 0.5));
    }
    for (int g = 0; g < groups->count && groups->count <= 100; g++) {
        if (!cp_group_has_modes(&groups->groups[g]))
            continue;
        cp_circle(
            cr,
            cp_scene_locate_joint(scene, &scene->figure->linkage->joints[groups->groups[g].joint]),
            11);
        cp_stroke_dashed(cr, scene->palette.accent, 1, 1.5);
    }
}
