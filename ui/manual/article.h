/* article.h: a page of the manual, read from Markdown into blocks of label markup.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

typedef enum {
    CP_ARTICLE_PARAGRAPH,
    CP_ARTICLE_HEADING,
    CP_ARTICLE_CODE,
    CP_ARTICLE_PICTURE,
    CP_ARTICLE_CELL, /* a table is a run of these, whose first row is its head */
} CpArticleKind;

typedef struct {
    CpArticleKind kind;
    GString *markup; /* Pango's, with <a href="URI"> for links */
    GString *text;   /* the same, plain; a picture's description */
    int level;       /* of a heading, from 1; else how many lists it is in */
    char *bullet;    /* if it starts an item of a list, else NULL */
    char *target;    /* a heading's anchor, or a picture's path */
    int row, column; /* of a cell */
} CpArticleBlock;

typedef struct {
    char *path, *title;
    GPtrArray *blocks;
    GPtrArray *links; /* to other articles: file URIs, some with an #anchor */
} CpArticle;

/* A link to a file that is not Markdown becomes plain text, as the manual cannot show it. */
CpArticle *cp_article_load(const char *path, GError **error);
void cp_article_free(CpArticle *article);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpArticle, cp_article_free)

/* The heading with that anchor, or NULL. */
const CpArticleBlock *cp_article_find(const CpArticle *article, const char *anchor);
