/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/group-key.h"

#define KEY_HEIGHT 22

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

/* In one line along the top, as many as fit. */
static void
paint_names(cairo_t *cr, const CpScene *scene, const CpGroups *groups)
{
    double complex at = CMPLX(16, KEY_HEIGHT / 2.0);
    cairo_rectangle(cr, 0, 0, creal(scene->camera.size), KEY_HEIGHT);
    cp_fill(cr, scene->palette.paper, 0.9);
    for (int g = 0; g < groups->count; g++) {
        g_autofree char *name =
            g_markup_escape_text(cp_group_kind_name(groups->groups[g].kind), -1);
        const double width = creal(cp_text_size(scene->typesetter, CP_FONT_SMALL, name)) + 26;
        const gboolean fits = creal(at) + width < creal(scene->camera.size);
        cp_set_colour(cr, scene->palette.ink, 1);
        cp_text_draw(cr, scene->typesetter, CP_FONT_SMALL, fits ? name : "…",
                     fits ? at + 9 : at - 6, CMPLX(0, 0.5));
        if (!fits)
            return;
        cp_circle(cr, at, 5);
        cp_fill(cr, colour_of(&scene->palette, g), 1);
        at += width;
    }
}

void
cp_groups_paint_key(cairo_t *cr, const CpScene *scene, const CpGroups *groups)
{
    paint_names(cr, scene, groups);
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
