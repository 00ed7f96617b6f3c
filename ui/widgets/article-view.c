/* article-view.c: one page of the manual, as labels, tables and pictures.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/widgets/manual-window.h"

#define INDENT 26
#define WIDGETS "widgets"
#define SHORT_CELL 10 /* characters; no cell is wrapped to fewer */

typedef struct {
    GCallback on_link;
    gpointer data;
} Links;

static GtkWidget *
make_label(const CpArticleBlock *block, const Links *links, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "selectable", TRUE, NULL);
    gtk_label_set_markup(GTK_LABEL(label), block->markup->str);
    g_signal_connect_swapped(label, "activate-link", links->on_link, links->data);
    if (style)
        gtk_widget_add_css_class(label, style);
    return label;
}

static GtkWidget *
make_code(const CpArticleBlock *block, const Links *links)
{
    GtkWidget *label = make_label(block, links, "monospace");
    gtk_label_set_wrap(GTK_LABEL(label), FALSE);
    GtkWidget *frame = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER,
                                    "child", label, NULL);
    gtk_widget_add_css_class(frame, "code");
    return frame;
}

static GtkWidget *
make_picture(const CpArticleBlock *block)
{
    g_autoptr(GdkTexture) texture =
        block->target ? gdk_texture_new_from_filename(block->target, NULL) : NULL;
    if (!texture)
        return gtk_label_new(block->text->str);
    GtkWidget *picture = gtk_picture_new_for_paintable(GDK_PAINTABLE(texture));
    gtk_picture_set_alternative_text(GTK_PICTURE(picture), block->text->str);
    gtk_picture_set_content_fit(GTK_PICTURE(picture), GTK_CONTENT_FIT_SCALE_DOWN);
    return picture;
}

static GtkWidget *
make_block(const CpArticleBlock *block, const Links *links)
{
    switch (block->kind) {
    case CP_ARTICLE_HEADING:
        return make_label(block, links,
                          block->level == 1   ? "title-1"
                          : block->level == 2 ? "title-3"
                                              : "heading");
    case CP_ARTICLE_CODE:
        return make_code(block, links);
    case CP_ARTICLE_PICTURE:
        return make_picture(block);
    default:
        return make_label(block, links,
                          block->kind == CP_ARTICLE_CELL && block->row == 0 ? "heading" : NULL);
    }
}

static GtkWidget *
indent(const CpArticleBlock *block, GtkWidget *widget)
{
    if (block->kind == CP_ARTICLE_HEADING || block->level == 0)
        return widget;
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_set_margin_start(row, INDENT * (block->level - 1));
    gtk_widget_set_hexpand(widget, TRUE);
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "label", block->bullet, "yalign", 0.0,
                                              "width-request", INDENT, NULL));
    gtk_box_append(GTK_BOX(row), widget);
    return row;
}

static void
add_cell(GtkBox *view, const CpArticleBlock *block, GtkWidget *label)
{
    if (block->row == 0 && block->column == 0)
        gtk_box_append(view, gtk_grid_new());
    const glong length = g_utf8_strlen(block->text->str, -1);
    gtk_label_set_wrap(GTK_LABEL(label), length > SHORT_CELL);
    gtk_label_set_width_chars(GTK_LABEL(label), length > SHORT_CELL ? SHORT_CELL : -1);
    gtk_grid_attach(GTK_GRID(gtk_widget_get_last_child(GTK_WIDGET(view))), label, block->column,
                    block->row, 1, 1);
}

GtkWidget *
cp_article_view_new(const CpArticle *article, GCallback on_link, gpointer data)
{
    const Links links = {on_link, data};
    GtkWidget *view = gtk_box_new(GTK_ORIENTATION_VERTICAL, 10);
    GHashTable *widgets = g_hash_table_new(NULL, NULL);
    g_object_set_data_full(G_OBJECT(view), WIDGETS, widgets, (GDestroyNotify)g_hash_table_unref);
    gtk_widget_add_css_class(view, "article");
    for (guint b = 0; b < article->blocks->len; b++) {
        CpArticleBlock *block = article->blocks->pdata[b];
        GtkWidget *widget = make_block(block, &links);
        g_hash_table_insert(widgets, block, widget);
        if (block->kind == CP_ARTICLE_CELL)
            add_cell(GTK_BOX(view), block, widget);
        else
            gtk_box_append(GTK_BOX(view), indent(block, widget));
    }
    return view;
}

GtkWidget *
cp_article_view_find(GtkWidget *view, const CpArticleBlock *block)
{
    return g_hash_table_lookup(g_object_get_data(G_OBJECT(view), WIDGETS), block);
}
