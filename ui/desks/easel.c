/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/desks/easel.h"

#define REACH 14.0 /* pixels */

static void
clear_handle(gpointer handle)
{
    g_free(((CpHandle *)handle)->key);
}

CpEasel *
cp_easel_new(void)
{
    CpEasel *easel = g_new0(CpEasel, 1);
    easel->typesetter = cp_typesetter_new();
    easel->handles = g_array_new(FALSE, FALSE, sizeof(CpHandle));
    g_array_set_clear_func(easel->handles, clear_handle);
    easel->label_memory = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return easel;
}

void
cp_easel_free(CpEasel *easel)
{
    cp_typesetter_free(easel->typesetter);
    g_array_unref(easel->handles);
    g_hash_table_unref(easel->label_memory);
    g_free(easel->pointed);
    g_free(easel);
}

void
cp_easel_handle(cairo_t *cr, CpEasel *easel, const char *key, double complex at)
{
    if (!easel->handles)
        return;
    g_array_append_vals(easel->handles, &(CpHandle){g_strdup(key), at}, 1);
    cp_circle(cr, at, 10);
    cp_fill(cr, easel->palette.accent, g_strcmp0(key, easel->pointed) == 0 ? 0.45 : 0.18);
    cp_circle(cr, at, 10);
    cp_stroke(cr, easel->palette.accent, 1, 1.2 * easel->palette.weight);
}

const CpHandle *
cp_easel_find_handle(const CpEasel *easel, double complex at)
{
    const CpHandle *nearest = NULL;
    for (guint h = 0; h < easel->handles->len; h++) {
        const CpHandle *handle = &g_array_index(easel->handles, CpHandle, h);
        if (cabs(handle->at - at) <= (nearest ? cabs(nearest->at - at) : REACH))
            nearest = handle;
    }
    return nearest;
}

CpScene
cp_easel_scene(const CpEasel *easel, const CpStudy *study, const CpPlacement *saved_pose)
{
    const CpCycle *cycle = study->cycle;
    return (CpScene){
        .figure = study->figure,
        .pose = cycle ? cp_cycle_pose(cycle, cp_easel_sample(easel, cycle->n_poses)) : saved_pose,
        .camera = easel->camera,
        .palette = easel->palette,
        .balancer = study->stage.balancer,
        .cycle = cycle,
        .typesetter = easel->typesetter,
        .label_memory = easel->label_memory,
        .units = easel->units,
    };
}
