/* locate.c: the action that tells a script where a label is, so that it can aim a real pointer.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/studio/window.h"

static gboolean
reads(GtkWidget *widget, const char *text)
{
    return g_strcmp0(gtk_widget_get_tooltip_text(widget), text) == 0 ||
           (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text));
}

/* The widget after this one in reading order, leaving out what is inside a hidden one. */
static GtkWidget *
following(GtkWidget *widget)
{
    if (gtk_widget_get_mapped(widget) && gtk_widget_get_first_child(widget))
        return gtk_widget_get_first_child(widget);
    while (widget && !gtk_widget_get_next_sibling(widget))
        widget = gtk_widget_get_parent(widget);
    return widget ? gtk_widget_get_next_sibling(widget) : NULL;
}

/* A menu has a surface of its own, which is placed on its parent's. */
static void
add_centre(GtkWidget *widget, GVariantBuilder *centres)
{
    GtkNative *native = gtk_widget_get_native(widget);
    graphene_rect_t box;
    if (!gtk_widget_compute_bounds(widget, GTK_WIDGET(native), &box) || box.size.width <= 0)
        return;
    double x = 0;
    double y = 0;
    gtk_native_get_surface_transform(native, &x, &y);
    for (GdkSurface *surface = gtk_native_get_surface(native); GDK_IS_POPUP(surface);
         surface = gdk_popup_get_parent(GDK_POPUP(surface))) {
        x += gdk_popup_get_position_x(GDK_POPUP(surface));
        y += gdk_popup_get_position_y(GDK_POPUP(surface));
    }
    g_variant_builder_add(centres, "(ii)", (int)x + (int)(box.origin.x + box.size.width / 2),
                          (int)y + (int)(box.origin.y + box.size.height / 2));
}

static void
on_locate(GSimpleAction *action, GVariant *text, gpointer window)
{
    GVariantBuilder centres;
    g_variant_builder_init(&centres, G_VARIANT_TYPE("a(ii)"));
    for (GtkWidget *widget = window; widget; widget = following(widget))
        if (gtk_widget_get_mapped(widget) && reads(widget, g_variant_get_string(text, NULL)))
            add_centre(widget, &centres);
    g_simple_action_set_state(action, g_variant_builder_end(&centres));
}

void
cp_window_add_locator(CpWindow *window)
{
    static const GActionEntry actions[] = {
        {.name = "locate", .activate = on_locate, .parameter_type = "s", .state = "@a(ii) []"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);
}
