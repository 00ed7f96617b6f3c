/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/mapping.h"

#define ROW_HEIGHT 21.0

/* Every column is as wide as the widest name. */
static double
measure_cell(const CpEquation *equation, CpTypesetter *typesetter)
{
    double widest = 20;
    for (int n = 0; n < equation->n_angles + equation->n_columns; n++) {
        g_autofree char *symbol = cp_text_symbol(
            "θ", n < equation->n_angles ? equation->angles[n].id
                                        : equation->columns[n - equation->n_angles].id);
        widest = fmax(widest, creal(cp_text_size(typesetter, CP_FONT_MATH, symbol)));
    }
    return widest + 6;
}

double complex
cp_mapping_size(const CpEquation *equation, CpTypesetter *typesetter)
{
    return CMPLX(measure_cell(equation, typesetter) * (equation->n_angles + 1) + 2,
                 ROW_HEIGHT * (equation->n_columns + 1) + 4);
}

static void
write_cell(cairo_t *cr, CpTypesetter *typesetter, double width, int row, int column,
           const char *markup)
{
    cp_text_draw(cr, typesetter, CP_FONT_MATH, markup,
                 CMPLX((column + 0.5) * width, row * ROW_HEIGHT), 0.5);
}

void
cp_mapping_paint(cairo_t *cr, const CpEquation *equation, CpTypesetter *typesetter,
                 CpPalette palette)
{
    static const char *const entries[] = {"−1", "0", "1"};
    const double width = measure_cell(equation, typesetter);
    cp_set_colour(cr, palette.ink, 1);
    write_cell(cr, typesetter, width, 0, 0, "<i>J</i>");
    for (int a = 0; a < equation->n_angles; a++) {
        g_autofree char *angle = cp_text_symbol("θ", equation->angles[a].id);
        write_cell(cr, typesetter, width, 0, a + 1, angle);
    }
    for (int c = 0; c < equation->n_columns; c++) {
        const CpColour colour = cp_palette_link(&palette, equation->columns[c].source);
        g_autofree char *spring = cp_text_symbol("k", equation->columns[c].id);
        cp_set_colour(cr, colour, 1);
        write_cell(cr, typesetter, width, c + 1, 0, spring);
        for (int a = 0; a < equation->n_angles; a++) {
            const int entry = cp_equation_entry(equation, c, a);
            cp_set_colour(cr, entry ? colour : palette.faint, 1);
            write_cell(cr, typesetter, width, c + 1, a + 1, entries[entry + 1]);
        }
    }
    for (int side = 0; side < 2; side++) {
        const double complex top =
            CMPLX(round(width * (1 + side * equation->n_angles)) + 0.5, ROW_HEIGHT + 1.5);
        const double complex bottom = top + CMPLX(0, ROW_HEIGHT * equation->n_columns);
        cp_segment(cr, top + 4 - 8 * side, top);
        cp_line_to(cr, bottom);
        cp_line_to(cr, bottom + 4 - 8 * side);
    }
    cp_stroke(cr, palette.ink, 0.9, palette.weight);
}
