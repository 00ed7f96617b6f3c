/* typesetter.h: short texts and formulas, laid out once and drawn many times.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/pen.h"

#include <pango/pangocairo.h>

typedef enum {
    CP_FONT_PLAIN,
    CP_FONT_SMALL,
    CP_FONT_MATH,
} CpFont;

typedef struct CpTypesetter CpTypesetter;

CpTypesetter *cp_typesetter_new(void);
void cp_typesetter_free(CpTypesetter *typesetter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpTypesetter, cp_typesetter_free)

/* Width and height, in pixels. Long text wraps. */
double complex cp_text_size(CpTypesetter *typesetter, CpFont font, const char *markup);

/* In cairo's present colour. `anchor` is the point of the text that lands on `at`: 0 is its top
 * left and 1 + i its bottom right. */
void cp_text_draw(cairo_t *cr, CpTypesetter *typesetter, CpFont font, const char *markup,
                  double complex at, double complex anchor);

#define CP_CENTRED CMPLX(0.5, 0.5)

/* Markup for an italic letter with a user's text as its subscript. */
char *cp_text_symbol(const char *letter, const char *subscript);
