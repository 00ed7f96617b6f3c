/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/widgets/thumbnail.h"

#include "ui/draw/miniature.h"

typedef struct {
    CpDesign *design; /* until the miniature takes it */
    CpMiniature *miniature;
} Thumbnail;

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    Thumbnail *thumbnail = data;
    if (!thumbnail->miniature)
        thumbnail->miniature = cp_miniature_new(g_steal_pointer(&thumbnail->design));
    cp_miniature_paint(cr, thumbnail->miniature, CMPLX(width, height), cp_panel_palette(),
                       thumbnail->miniature->stage->balancer);
}

static void
free_thumbnail(gpointer data)
{
    Thumbnail *thumbnail = data;
    cp_miniature_free(thumbnail->miniature);
    cp_design_free(thumbnail->design);
    g_free(thumbnail);
}

GtkWidget *
cp_thumbnail_new_drawn(int width, int height, GtkDrawingAreaDrawFunc paint, gpointer data,
                       GDestroyNotify free_data)
{
    GtkWidget *area =
        g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", width, "content-height", height,
                     "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), paint, data, free_data);
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    return area;
}

GtkWidget *
cp_thumbnail_new(CpDesign *design, int width, int height)
{
    Thumbnail *thumbnail = g_new0(Thumbnail, 1);
    thumbnail->design = design;
    return cp_thumbnail_new_drawn(width, height, draw, thumbnail, free_thumbnail);
}
