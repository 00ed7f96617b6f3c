/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/widgets/thumbnail.h"

#include "ui/draw/scene.h"

#define SHRINK 0.5 /* of pins and lines */

typedef struct {
    CpDesign *design;
    CpStage *stage;
    CpFigure *figure;
} Thumbnail;

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    Thumbnail *thumbnail = data;
    if (!thumbnail->stage) {
        thumbnail->stage = cp_stage_new(thumbnail->design, thumbnail->design->n_steps);
        thumbnail->figure = cp_figure_new(thumbnail->stage->mechanism, NULL);
    }
    g_autofree CpPlacement *pose = cp_pose_new(thumbnail->stage->mechanism);
    CpScene scene = {.figure = thumbnail->figure,
                     .pose = pose,
                     .camera.size = CMPLX(width, height) / SHRINK,
                     .palette = cp_panel_palette(),
                     .balancer = thumbnail->stage->balancer};
    cp_camera_fit(&scene.camera, cp_figure_bounds(scene.figure, scene.balancer, NULL),
                  CMPLX(34, 30));
    cairo_scale(cr, SHRINK, SHRINK);
    cp_scene_paint(cr, &scene);
}

static void
free_thumbnail(gpointer data)
{
    Thumbnail *thumbnail = data;
    cp_figure_free(thumbnail->figure);
    cp_stage_free(thumbnail->stage);
    cp_design_free(thumbnail->design);
    g_free(thumbnail);
}

GtkWidget *
cp_thumbnail_new(CpDesign *design, int width, int height)
{
    Thumbnail *thumbnail = g_new0(Thumbnail, 1);
    thumbnail->design = design;
    GtkWidget *area =
        g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", width, "content-height", height,
                     "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, thumbnail, free_thumbnail);
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    return area;
}
