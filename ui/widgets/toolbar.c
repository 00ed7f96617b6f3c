/* toolbar.c: the buttons that choose the tool.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/tools/tool.h"
#include "ui/widgets/panels.h"

static GtkWidget *
make_button(CpToolId id)
{
    const CpTool *tool = cp_tool_get(id);
    g_autofree char *icon = g_strdup_printf("tool-%s-symbolic", tool->name);
    g_autofree char *key = g_ascii_strup(tool->key, -1);
    g_autofree char *tooltip =
        g_markup_printf_escaped("<b>%s</b> (%s)\n%s", _(tool->label), key, _(tool->hint));
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "action-name", "win.tool",
                                     "action-target", g_variant_new_string(tool->name),
                                     "tooltip-markup", tooltip, "focus-on-click", FALSE, NULL);
    /* The two steps are what the studio is for, so they are spelt out. */
    if (id == CP_TOOL_ELIMINATE || id == CP_TOOL_SWAP)
        gtk_button_set_child(GTK_BUTTON(button), cp_panel_box(GTK_ORIENTATION_HORIZONTAL, 6, "",
                                                              gtk_image_new_from_icon_name(icon),
                                                              gtk_label_new(_(tool->label)), NULL));
    else
        gtk_button_set_icon_name(GTK_BUTTON(button), icon);
    cp_panel_name(button, _(tool->label), FALSE);
    return cp_panel_style(button, "flat");
}

GtkWidget *
cp_toolbar_new(CpSession *session)
{
    GtkWidget *bar = g_object_new(GTK_TYPE_BOX, "spacing", 1, "halign", GTK_ALIGN_CENTER,
                                  "accessible-role", GTK_ACCESSIBLE_ROLE_TOOLBAR, NULL);
    for (CpToolId id = CP_TOOL_MOVE; id <= CP_TOOL_SWAP; id++) {
        if (id == CP_TOOL_LINK || id == CP_TOOL_ELIMINATE)
            gtk_box_append(GTK_BOX(bar), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
        gtk_box_append(GTK_BOX(bar), make_button(id));
    }
    cp_panel_name(bar, _("Tools"), FALSE);
    return cp_panel_style(bar, "tools");
}
