/* practice-panel.c: the student's marks as buttons, and what was right about them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/widgets/panels.h"

/* More are marked in the equation itself. */
#define MAX_CHIPS 40

typedef struct {
    CpSession *session;
    GtkWidget *heading, *check, *again, *body;
    GPtrArray *chips; /* the angles', then the balancers'; empty unless they are being asked for */
    gboolean updating;
} Panel;

static void
on_toggled(GtkWidget *chip, Panel *panel)
{
    const CpEquation *marked = panel->session->study->entry->marked;
    guint index = 0;
    if (panel->updating || !g_ptr_array_find(panel->chips, chip, &index))
        return;
    if ((int)index < marked->n_angles)
        gtk_widget_activate_action(chip, "win.mark-angle", "s", marked->angles[index].id);
    else
        gtk_widget_activate_action(chip, "win.mark-balancer", "s",
                                   marked->columns[index - marked->n_angles].id);
}

static GtkWidget *
make_chips(Panel *panel, const CpSymbol *symbols, int count, gboolean of_angles)
{
    GtkWidget *box = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                  "max-children-per-line", MAX_CHIPS, "hexpand", TRUE, NULL);
    for (int n = 0; n < count; n++) {
        g_autofree char *symbol = cp_text_symbol(of_angles ? "θ" : "k", symbols[n].id);
        g_autofree char *name = g_strdup_printf(
            of_angles ? _("Row of Joint %s") : _("Column of Link %s"), symbols[n].id);
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", symbol, "use-markup", TRUE, "ellipsize",
                         PANGO_ELLIPSIZE_END, "width-chars", 2, "max-width-chars", 10, NULL);
        GtkWidget *chip = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", label, NULL);
        cp_panel_name(chip, name, TRUE);
        g_signal_connect(chip, "toggled", G_CALLBACK(on_toggled), panel);
        g_ptr_array_add(panel->chips, chip);
        gtk_flow_box_append(GTK_FLOW_BOX(box), g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", chip,
                                                            "focusable", FALSE, NULL));
    }
    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", of_angles ? _("Rows") : _("Columns"),
                                    "width-chars", 8, "xalign", 0.0, NULL);
    return cp_panel_box(GTK_ORIENTATION_HORIZONTAL, 0, "chips", title, box, NULL);
}

static GtkWidget *
make_question(Panel *panel)
{
    const CpEntry *entry = panel->session->study->entry;
    const CpEquation *marked = entry->marked;
    g_autofree char *question = g_strdup_printf(_("%s: what does this step delete?"), entry->title);
    GtkWidget *box =
        cp_panel_box(GTK_ORIENTATION_VERTICAL, 2, "", cp_panel_wrapping_label(question, ""), NULL);
    if (marked->n_angles + marked->n_columns <= MAX_CHIPS) {
        gtk_box_append(GTK_BOX(box), make_chips(panel, marked->angles, marked->n_angles, TRUE));
        gtk_box_append(GTK_BOX(box), make_chips(panel, marked->columns, marked->n_columns, FALSE));
    }
    return box;
}

static GtkWidget *
make_verdict(const CpVerdict *verdict, const CpEquation *marked)
{
    static const struct {
        const char *word, *icon, *style;
    } outcomes[] = {
        [CP_OUTCOME_RIGHT] = {N_("Right"), "object-select-symbolic", "success"},
        [CP_OUTCOME_WRONG] = {N_("Wrong"), "window-close-symbolic", "error"},
        [CP_OUTCOME_MISSED] = {N_("Missed"), "dialog-warning-symbolic", "warning"},
    };
    g_autofree char *symbol =
        cp_text_symbol(verdict->is_angle ? "θ" : "k",
                       (verdict->is_angle ? marked->angles : marked->columns)[verdict->index].id);
    g_autofree char *rule =
        verdict->rule ? g_strdup_printf(_("Rule %d."), verdict->rule) : g_strdup("");
    g_autofree char *word = g_markup_escape_text(_(outcomes[verdict->outcome].word), -1);
    g_autofree char *reason = g_markup_printf_escaped("%s %s", verdict->reason, rule);
    g_autofree char *markup = g_strdup_printf("<b>%s: %s.</b> %s", word, symbol, reason);
    GtkWidget *label = cp_panel_wrapping_label("", "equation-caption");
    gtk_label_set_markup(GTK_LABEL(label), markup);
    GtkWidget *icon = g_object_new(GTK_TYPE_IMAGE, "icon-name", outcomes[verdict->outcome].icon,
                                   "valign", GTK_ALIGN_START, NULL);
    return cp_panel_box(GTK_ORIENTATION_HORIZONTAL, 6, "",
                        cp_panel_style(icon, outcomes[verdict->outcome].style), label, NULL);
}

static GtkWidget *
make_answer(const CpLesson *lesson)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    for (guint v = 0; v < lesson->verdicts->len; v++)
        gtk_box_append(GTK_BOX(box), make_verdict(&g_array_index(lesson->verdicts, CpVerdict, v),
                                                  lesson->study->entry->marked));
    if (lesson->verdicts->len == 0)
        gtk_box_append(GTK_BOX(box), cp_panel_wrapping_label(_("This step deletes nothing."), ""));
    return box;
}

static GtkWidget *
make_body(Panel *panel)
{
    const CpEntry *entry = panel->session->study->entry;
    if (entry->marked)
        return panel->session->lesson->verdicts ? make_answer(panel->session->lesson)
                                                : make_question(panel);
    return cp_panel_wrapping_label(
        entry->rebuilt ? _("The deletion rules do not cover this step. Try another.")
                       : _("Eliminate a link, swap a joint, or pick a step of the derivation. You "
                           "then say what it deletes."),
        "dim-label");
}

static void
show_marks(Panel *panel)
{
    const CpLesson *lesson = panel->session->lesson;
    panel->updating = TRUE;
    for (int n = 0; n < (int)panel->chips->len; n++) {
        const int n_angles = lesson->study->entry->marked->n_angles;
        gtk_toggle_button_set_active(panel->chips->pdata[n], n < n_angles
                                                                 ? lesson->angles[n]
                                                                 : lesson->balancers[n - n_angles]);
    }
    panel->updating = FALSE;
}

static void
on_changed(Panel *panel, guint changed)
{
    const CpSession *session = panel->session;
    if (!(changed & (CP_CHANGED_STUDY | CP_CHANGED_LESSON)))
        return;
    const GArray *verdicts = session->lesson->verdicts;
    /* The chips stay while they are used, and so does the keyboard's focus. */
    if ((changed & CP_CHANGED_STUDY) || verdicts || panel->chips->len == 0) {
        g_ptr_array_set_size(panel->chips, 0);
        adw_bin_set_child(ADW_BIN(panel->body),
                          session->shows & CP_SHOW_PRACTICE ? make_body(panel) : NULL);
    }
    show_marks(panel);
    const char *outcome =
        verdicts && cp_practice_is_perfect(verdicts) ? _("All Correct") : _("Not Quite");
    cp_panel_set_text(panel->heading, verdicts ? outcome : _("Practice"));
    gtk_widget_set_visible(panel->check, !verdicts);
    gtk_widget_set_visible(panel->again, verdicts != NULL);
}

static void
free_panel(gpointer data)
{
    g_ptr_array_unref(((Panel *)data)->chips);
    g_free(data);
}

GtkWidget *
cp_practice_panel_new(CpSession *session)
{
    Panel *panel = g_new0(Panel, 1);
    *panel = (Panel){
        session,
        cp_panel_label("", "heading"),
        cp_panel_style(cp_panel_text_button(_("Check"), "win.check-marks"), "suggested-action"),
        cp_panel_text_button(_("Try Again"), "win.clear-marks"),
        g_object_new(ADW_TYPE_BIN, "valign", GTK_ALIGN_START, "margin-top", 4, NULL),
        .chips = g_ptr_array_new()};
    GtkWidget *top = cp_panel_box(GTK_ORIENTATION_HORIZONTAL, 6, "small-buttons pane-top",
                                  panel->heading, panel->check, panel->again, NULL);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", panel->body, "vexpand", TRUE,
                     "hscrollbar-policy", GTK_POLICY_NEVER, "overlay-scrolling", FALSE, NULL);
    return cp_panel_bind(cp_panel_box(GTK_ORIENTATION_VERTICAL, 0, "pane", top, scroller, NULL),
                         session, G_CALLBACK(on_changed), panel, free_panel);
}
