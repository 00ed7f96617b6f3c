/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/manual/article.h"

#include <md4c.h>

#define UNNUMBERED (-1)

typedef struct {
    CpArticle *article;
    char *uri;
    CpArticleBlock *open; /* takes the next text, or NULL */
    GArray *lists;        /* the next number of each open list */
    char *bullet;         /* for the next block */
    gboolean linked;
    int row, column;
} Reader;

static void
free_block(gpointer data)
{
    CpArticleBlock *block = data;
    g_string_free(block->markup, TRUE);
    g_string_free(block->text, TRUE);
    g_free(block->bullet);
    g_free(block->target);
    g_free(block);
}

static CpArticleBlock *
open_block(Reader *reader, CpArticleKind kind)
{
    reader->open = g_new(CpArticleBlock, 1);
    *reader->open = (CpArticleBlock){.kind = kind,
                                     .markup = g_string_new(NULL),
                                     .text = g_string_new(NULL),
                                     .level = (int)reader->lists->len,
                                     .bullet = g_steal_pointer(&reader->bullet),
                                     .row = reader->row,
                                     .column = reader->column};
    g_ptr_array_add(reader->article->blocks, reader->open);
    return reader->open;
}

static CpArticleBlock *
current(Reader *reader)
{
    return reader->open ? reader->open : open_block(reader, CP_ARTICLE_PARAGRAPH);
}

/* As code forges make them, so that the same links work there and here. */
static char *
make_anchor(const char *heading)
{
    GString *anchor = g_string_new(NULL);
    for (const char *p = heading; *p; p = g_utf8_next_char(p)) {
        const gunichar c = g_utf8_get_char(p);
        if (g_unichar_isalnum(c) || c == '_' || c == '-' || c == ' ')
            g_string_append_unichar(anchor, c == ' ' ? '-' : g_unichar_tolower(c));
    }
    return g_string_free(anchor, FALSE);
}

static void
start_item(Reader *reader)
{
    int *number = &g_array_index(reader->lists, int, reader->lists->len - 1);
    g_free(reader->bullet);
    reader->bullet = *number == UNNUMBERED ? g_strdup("•") : g_strdup_printf("%d.", (*number)++);
}

static int
enter_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Reader *reader = data;
    reader->open = NULL;
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        const int first =
            type == MD_BLOCK_OL ? (int)((MD_BLOCK_OL_DETAIL *)detail)->start : UNNUMBERED;
        g_array_append_val(reader->lists, first);
    } else if (type == MD_BLOCK_LI) {
        start_item(reader);
    } else if (type == MD_BLOCK_H) {
        open_block(reader, CP_ARTICLE_HEADING)->level = (int)((MD_BLOCK_H_DETAIL *)detail)->level;
    } else if (type == MD_BLOCK_CODE) {
        open_block(reader, CP_ARTICLE_CODE);
    } else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
        open_block(reader, CP_ARTICLE_CELL);
        reader->column++;
    }
    return 0;
}

static void
drop_last_newline(GString *text)
{
    if (g_str_has_suffix(text->str, "\n"))
        g_string_truncate(text, text->len - 1);
}

static int
leave_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Reader *reader = data;
    CpArticleBlock *block = g_steal_pointer(&reader->open);
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        g_array_set_size(reader->lists, reader->lists->len - 1);
    } else if (type == MD_BLOCK_TR) {
        reader->row++;
        reader->column = 0;
    } else if (type == MD_BLOCK_TABLE) {
        reader->row = 0;
    } else if (type == MD_BLOCK_CODE && block) {
        drop_last_newline(block->markup);
        drop_last_newline(block->text);
    } else if (type == MD_BLOCK_H && block) {
        block->target = make_anchor(block->text->str);
        if (!reader->article->title)
            reader->article->title = g_strdup(block->text->str);
    }
    return 0;
}

static char *
resolve(const Reader *reader, const MD_ATTRIBUTE *reference)
{
    g_autofree char *text = g_strndup(reference->text, reference->size);
    return text ? g_uri_resolve_relative(reader->uri, text, G_URI_FLAGS_ENCODED, NULL) : NULL;
}

static void
enter_link(Reader *reader, const MD_SPAN_A_DETAIL *link)
{
    g_autofree char *uri = resolve(reader, &link->href);
    const gboolean local = uri && g_str_has_prefix(uri, "file:");
    reader->linked = local ? g_str_has_suffix(uri, ".md") || strstr(uri, ".md#") : uri != NULL;
    if (!reader->linked)
        return;
    g_autofree char *tag = g_markup_printf_escaped("<a href=\"%s\">", uri);
    g_string_append(current(reader)->markup, tag);
    if (local)
        g_ptr_array_add(reader->article->links, g_steal_pointer(&uri));
}

static const char *
name_tag(MD_SPANTYPE type)
{
    return type == MD_SPAN_EM ? "i" : type == MD_SPAN_STRONG ? "b" : "tt";
}

static gboolean
is_in_table(const Reader *reader)
{
    return reader->open && reader->open->kind == CP_ARTICLE_CELL;
}

static int
enter_span(MD_SPANTYPE type, void *detail, void *data)
{
    Reader *reader = data;
    if (type == MD_SPAN_A) {
        enter_link(reader, detail);
    } else if (type != MD_SPAN_IMG) {
        g_string_append_printf(current(reader)->markup, "<%s>", name_tag(type));
    } else if (!is_in_table(reader)) {
        g_autofree char *uri = resolve(reader, &((MD_SPAN_IMG_DETAIL *)detail)->src);
        open_block(reader, CP_ARTICLE_PICTURE)->target =
            uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
    }
    return 0;
}

static int
leave_span(MD_SPANTYPE type, void *detail, void *data)
{
    Reader *reader = data;
    if (type == MD_SPAN_A)
        g_string_append(current(reader)->markup, reader->linked ? "</a>" : "");
    else if (type != MD_SPAN_IMG)
        g_string_append_printf(current(reader)->markup, "</%s>", name_tag(type));
    else if (!is_in_table(reader))
        reader->open = NULL;
    return 0;
}

static int
add_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
    CpArticleBlock *block = current(data);
    g_autofree char *plain = type == MD_TEXT_SOFTBR ? g_strdup(" ") : g_strndup(text, size);
    g_autofree char *escaped = g_markup_escape_text(plain, -1);
    g_string_append(block->text, plain);
    g_string_append(block->markup, escaped);
    return 0;
}

CpArticle *
cp_article_load(const char *path, GError **error)
{
    g_autofree char *bytes = NULL;
    if (!g_file_get_contents(path, &bytes, NULL, error))
        return NULL;
    g_autofree char *text = g_utf8_make_valid(bytes, -1);
    CpArticle *article = g_new0(CpArticle, 1);
    article->path = g_canonicalize_filename(path, NULL);
    article->blocks = g_ptr_array_new_with_free_func(free_block);
    article->links = g_ptr_array_new_with_free_func(g_free);

    g_autofree char *uri = g_filename_to_uri(article->path, NULL, NULL);
    g_autoptr(GArray) lists = g_array_new(FALSE, FALSE, sizeof(int));
    Reader reader = {.article = article, .uri = uri, .lists = lists};
    const MD_PARSER parser = {.flags = MD_FLAG_TABLES | MD_FLAG_NOHTMLSPANS | MD_FLAG_NOHTMLBLOCKS,
                              .enter_block = enter_block,
                              .leave_block = leave_block,
                              .enter_span = enter_span,
                              .leave_span = leave_span,
                              .text = add_text};
    md_parse(text, (MD_SIZE)strlen(text), &parser, &reader);
    g_free(reader.bullet);
    if (!article->title)
        article->title = g_filename_display_basename(path);
    return article;
}

void
cp_article_free(CpArticle *article)
{
    if (!article)
        return;
    g_ptr_array_unref(article->blocks);
    g_ptr_array_unref(article->links);
    g_free(article->path);
    g_free(article->title);
    g_free(article);
}

const CpArticleBlock *
cp_article_find(const CpArticle *article, const char *anchor)
{
    for (guint b = 0; b < article->blocks->len; b++) {
        const CpArticleBlock *block = article->blocks->pdata[b];
        if (block->kind == CP_ARTICLE_HEADING && g_strcmp0(block->target, anchor) == 0)
            return block;
    }
    return NULL;
}
