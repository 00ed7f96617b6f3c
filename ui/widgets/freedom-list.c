/* freedom-list.c: a slider for each freedom, where there are several.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/widgets/panels.h"

#define MAX_ROWS 24

typedef struct {
    CpSession *session;
    GtkWidget *section, *list;
} Panel;

static gboolean
on_slide(GtkWidget *scale, GtkScrollType scroll, double value, Panel *panel)
{
    CpSession *session = panel->session;
    GtkAdjustment *range = gtk_range_get_adjustment(GTK_RANGE(scale));
    const int driver = gtk_list_box_row_get_index(
        GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(scale, GTK_TYPE_LIST_BOX_ROW)));
    cp_session_set_playing(session, FALSE);
    cp_player_set_input(
        session->player, driver,
        CLAMP(value, gtk_adjustment_get_lower(range), gtk_adjustment_get_upper(range)));
    cp_session_notify(session, CP_CHANGED_POSE);
    return TRUE;
}

static GtkListBoxRow *
add_row(Panel *panel)
{
    GtkWidget *label = g_object_new(GTK_TYPE_INSCRIPTION, "min-chars", 11, "text-overflow",
                                    GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_START, NULL);
    GtkWidget *scale = g_object_new(GTK_TYPE_SCALE, "hexpand", TRUE, "has-origin", FALSE, NULL);
    g_signal_connect(scale, "change-value", G_CALLBACK(on_slide), panel);
    return GTK_LIST_BOX_ROW(cp_panel_add_row(panel->list, cp_panel_style(label, "numeric"), scale));
}

static void
set_range(const CpStudy *study, int driver, GtkWidget *scale)
{
    const CpJoint *joint = &study->stage.mechanism->joints[study->drive->joints[driver]];
    double low = fmin(study->drive->from[driver], study->drive->to[driver]);
    double high = fmax(study->drive->from[driver], study->drive->to[driver]);
    /* A range that the studio chose is only what all drivers can do at once. */
    if (driver >= study->drive->n_given) {
        high = cp_joint_slides(joint) ? cp_linkage_size(study->stage.mechanism) : G_PI;
        low = -high;
    }
    g_autofree char *name = g_strdup_printf(_("Joint %s"), joint->id);
    cp_panel_name(scale, name, FALSE);
    gtk_range_set_range(GTK_RANGE(scale), low, high);
    gtk_range_set_increments(GTK_RANGE(scale), (high - low) / 180, (high - low) / 18);
}

static void
on_changed(Panel *panel, guint changed)
{
    if (!(changed & (CP_CHANGED_POSE | CP_CHANGED_VIEW)))
        return;
    const CpSession *session = panel->session;
    const CpDrive *drive = session->study->drive;
    const int count = drive && drive->count > 1 ? MIN(drive->count, MAX_ROWS) : 0;
    gtk_widget_set_visible(panel->section, count > 0);
    cp_panel_truncate(panel->list, count);
    for (int d = 0; d < count; d++) {
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(panel->list), d);
        GtkWidget *label =
            gtk_widget_get_first_child(gtk_list_box_row_get_child(row ? row : add_row(panel)));
        GtkWidget *scale = gtk_widget_get_next_sibling(label);
        g_autofree char *markup =
            cp_player_input_markup(session->player, d, session->preferences.units);
        if (changed & CP_CHANGED_STUDY)
            set_range(session->study, d, scale);
        gtk_inscription_set_markup(GTK_INSCRIPTION(label), markup);
        gtk_range_set_value(GTK_RANGE(scale), session->player->inputs[d]);
    }
}

GtkWidget *
cp_freedom_list_new(CpSession *session)
{
    Panel *panel = g_new0(Panel, 1);
    panel->session = session;
    panel->list = cp_panel_list();
    panel->section = cp_panel_section(cp_panel_label(_("Freedoms"), "heading"), panel->list);
    return cp_panel_bind(panel->section, session, G_CALLBACK(on_changed), panel, g_free);
}
