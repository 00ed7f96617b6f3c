/* equation-view.c: the design equation, and the stepper that takes it through the rules.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/matrices.h"
#include "ui/widgets/panels.h"
#include "ui/widgets/sheet.h"

#define SECONDS_PER_RULE 0.45
#define SECONDS_TO_COLLAPSE 0.6

typedef struct {
    CpSession *session;
    CpTypesetter *typesetter;
    GtkWidget *sheet, *caption, *stepper, *back, *forward, *counter;
    CpMatrices *matrices; /* NULL if there is no equation */
    /* 0 is the equation before the step; 1 to n has so many strikes marked; n + 1 is the result.
     * Between n and n + 1 the marks collapse. */
    double place;
    double goal; /* of the animation */
    guint ticker;
    gint64 last_tick;
} Panel;

static const CpEntry *
entry_of(const Panel *panel)
{
    return panel->session->study->entry;
}

static int
count_strikes(const Panel *panel)
{
    return entry_of(panel)->strikes ? (int)entry_of(panel)->strikes->len : 0;
}

static gboolean
shows_result(const Panel *panel)
{
    return count_strikes(panel) == 0 || panel->place >= count_strikes(panel) + 1;
}

static const CpEquation *
equation_of(const Panel *panel)
{
    return shows_result(panel) ? entry_of(panel)->equation : entry_of(panel)->marked;
}

static void
typeset(Panel *panel)
{
    const CpEquation *equation = equation_of(panel);
    const double collapse = shows_result(panel) ? 0 : fmax(panel->place - count_strikes(panel), 0);
    g_clear_pointer(&panel->matrices, cp_matrices_free);
    if (equation && equation->n_columns > 0) {
        const CpMatricesStyle style = {
            .equation = equation,
            .typesetter = panel->typesetter,
            .palette = cp_panel_palette(),
            .strikes =
                shows_result(panel) ? NULL : (const CpStrike *)entry_of(panel)->strikes->data,
            .n_strikes =
                shows_result(panel) ? 0 : MIN((int)ceil(panel->place), count_strikes(panel)),
            .collapse = collapse * collapse * (3 - 2 * collapse),
        };
        panel->matrices = cp_matrices_new(&style);
    }
    cp_sheet_set_content_size(CP_SHEET(panel->sheet),
                              panel->matrices ? cp_matrices_size(panel->matrices) : 0);
}

static void
write_caption(Panel *panel)
{
    const int count = count_strikes(panel);
    const int marked = MIN((int)ceil(panel->place), count);
    const CpStrike *strike = !shows_result(panel) && marked > 0
                                 ? &g_array_index(entry_of(panel)->strikes, CpStrike, marked - 1)
                                 : NULL;
    g_autofree char *rule = strike ? g_strdup_printf(_("Rule %d"), strike->rule) : NULL;
    g_autofree char *caption = strike
                                   ? g_markup_printf_escaped("<b>%s.</b> %s", rule, strike->reason)
                                   : g_markup_escape_text(entry_of(panel)->note, -1);
    g_autofree char *counter = g_strdup_printf(_("%d of %d"), marked, count);
    const char *end = shows_result(panel) ? _("Result") : _("Before");
    gtk_inscription_set_markup(GTK_INSCRIPTION(panel->caption), caption);
    gtk_widget_set_tooltip_markup(panel->caption, caption);
    cp_panel_set_text(panel->counter, strike ? counter : end);
    gtk_widget_set_visible(panel->stepper, count > 0);
    gtk_widget_set_sensitive(panel->back, panel->place > 0);
    gtk_widget_set_sensitive(panel->forward, !shows_result(panel));
}

static void
go_to(Panel *panel, double place)
{
    panel->place = place;
    typeset(panel);
    write_caption(panel);
}

static gboolean
on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    Panel *panel = data;
    const gint64 now = gdk_frame_clock_get_frame_time(clock);
    const double seconds =
        panel->last_tick > 0 ? (double)(now - panel->last_tick) / G_USEC_PER_SEC : 0;
    const int count = count_strikes(panel);
    const double pace =
        panel->place >= count ? SECONDS_TO_COLLAPSE : SECONDS_PER_RULE * fmin(1, 7.0 / count);
    const double place = fmin(panel->place + seconds / pace, panel->goal);
    panel->last_tick = now;
    if (place > count || ceil(place) != ceil(panel->place))
        go_to(panel, place);
    panel->place = place;
    if (place < panel->goal)
        return G_SOURCE_CONTINUE;
    panel->ticker = 0;
    return G_SOURCE_REMOVE;
}

/* Goes from `from` to `to`; at once, if they are the same or the desktop wants no animations. */
static void
travel(Panel *panel, double from, double to)
{
    const gboolean animated = from < to && adw_get_enable_animations(panel->sheet);
    if (panel->ticker)
        gtk_widget_remove_tick_callback(panel->sheet, panel->ticker);
    panel->ticker = animated ? gtk_widget_add_tick_callback(panel->sheet, on_tick, panel, NULL) : 0;
    panel->last_tick = 0;
    panel->goal = to;
    go_to(panel, animated ? from : to);
}

static void
on_back(Panel *panel)
{
    const double place = fmax(ceil(panel->place) - 1, 0);
    travel(panel, place, place);
}

static void
on_forward(Panel *panel)
{
    const double place = MIN(ceil(panel->place) + 1, count_strikes(panel) + 1);
    travel(panel, place > count_strikes(panel) ? place - 1 : place, place);
}

static int
find_symbol(const CpSymbol *symbols, int count, CpPickKind kind, const CpSession *session)
{
    for (int n = 0; n < count; n++) {
        const CpPick pick = {kind, symbols[n].source};
        if (cp_pick_equal(session->pointed, pick) || cp_pick_equal(session->also_pointed, pick))
            return n;
    }
    return -1;
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Panel *panel = data;
    const CpEquation *equation = equation_of(panel);
    if (!panel->matrices) {
        cp_set_colour(cr, cp_panel_palette().faint, 1);
        cp_text_draw(cr, panel->typesetter, CP_FONT_PLAIN,
                     equation ? _("No link has a moment, so no spring is needed.")
                              : _("No equation"),
                     CMPLX(width, height) / 2, CP_CENTRED);
        return;
    }
    cp_sheet_transform(CP_SHEET(area), cr);
    cp_matrices_paint(
        cr, panel->matrices,
        (CpCell){find_symbol(equation->columns, equation->n_columns, CP_PICK_LINK, panel->session),
                 find_symbol(equation->angles, equation->n_angles, CP_PICK_JOINT, panel->session)});
}

static void
on_motion(Panel *panel, double x, double y)
{
    if (!panel->matrices)
        return;
    const CpEquation *equation = equation_of(panel);
    const CpCell cell = cp_matrices_cell_at(
        panel->matrices, cp_sheet_to_content(CP_SHEET(panel->sheet), CMPLX(x, y)));
    cp_session_point(panel->session,
                     cell.column < 0
                         ? (CpPick){0}
                         : (CpPick){CP_PICK_LINK, equation->columns[cell.column].source},
                     cell.angle < 0 ? (CpPick){0}
                                    : (CpPick){CP_PICK_JOINT, equation->angles[cell.angle].source});
}

static void
on_leave(Panel *panel)
{
    cp_session_point(panel->session, (CpPick){0}, (CpPick){0});
}

static void
on_changed(Panel *panel, guint changed)
{
    const double end = count_strikes(panel) + 1;
    if (changed & CP_CHANGED_STUDY)
        travel(panel, (changed & CP_CHANGED_STEPPED) && end > 1 ? 0.01 : end, end);
    else if (changed & CP_CHANGED_VIEW)
        typeset(panel);
    else if (changed & CP_CHANGED_POINTED)
        gtk_widget_queue_draw(panel->sheet);
}

static void
free_panel(gpointer data)
{
    Panel *panel = data;
    cp_matrices_free(panel->matrices);
    cp_typesetter_free(panel->typesetter);
    g_free(panel);
}

static GtkWidget *
make_stepper(Panel *panel)
{
    panel->back = cp_panel_icon_button("go-previous-symbolic", _("Previous Rule"), NULL);
    panel->forward = cp_panel_icon_button("go-next-symbolic", _("Next Rule"), NULL);
    panel->counter =
        cp_panel_style(g_object_new(GTK_TYPE_LABEL, "width-chars", 7, NULL), "numeric");
    g_signal_connect_swapped(panel->back, "clicked", G_CALLBACK(on_back), panel);
    g_signal_connect_swapped(panel->forward, "clicked", G_CALLBACK(on_forward), panel);
    return cp_panel_box(GTK_ORIENTATION_HORIZONTAL, 0, "", panel->back, panel->counter,
                        panel->forward, NULL);
}

GtkWidget *
cp_equation_view_new(CpSession *session)
{
    Panel *panel = g_new0(Panel, 1);
    panel->session = session;
    panel->typesetter = cp_typesetter_new();
    panel->stepper = make_stepper(panel);
    panel->caption = g_object_new(GTK_TYPE_INSCRIPTION, "min-lines", 2, "nat-lines", 2,
                                  "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL);
    panel->sheet = g_object_new(CP_TYPE_SHEET, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    cp_panel_name(panel->sheet, _("Design Equation"), FALSE);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(panel->sheet), draw, panel, NULL);
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), panel);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), panel);
    gtk_widget_add_controller(panel->sheet, motion);

    GtkWidget *top =
        cp_panel_box(GTK_ORIENTATION_HORIZONTAL, 6, "small-buttons pane-top",
                     cp_panel_label(_("Design Equation"), "heading"), panel->stepper, NULL);
    GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", panel->sheet, "vexpand",
                                       TRUE, "overlay-scrolling", FALSE, NULL);
    return cp_panel_bind(cp_panel_box(GTK_ORIENTATION_VERTICAL, 0, "pane", top, scroller,
                                      cp_panel_style(panel->caption, "equation-caption"), NULL),
                         session, G_CALLBACK(on_changed), panel, free_panel);
}
