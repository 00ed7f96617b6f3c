/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/explain-equation.h"

#include "core/io/explain-escape.h"
#include "core/io/explain-formula.h"

#define MOST_ANGLES_IN_SINE 24

/* An array, because amsmath's matrices stop at ten columns. */
static void
open_matrix(GString *latex, int n_columns)
{
    g_string_append_printf(latex, "\\left[\\begin{array}{@{}*{%d}{c}@{}}\n", n_columns);
}

static void
close_matrix(GString *latex)
{
    g_string_append(latex, "\\end{array}\\right]");
}

static void
append_symbol(GString *latex, const char *letter, const char *subscript)
{
    g_string_append_printf(latex, "%s_", letter);
    cp_latex_append_subscript(latex, subscript);
}

static void
append_sine(GString *latex, const CpEquation *equation, int column)
{
    g_autofree char *sum = cp_equation_angle_sum(equation, column, MOST_ANGLES_IN_SINE);
    g_string_append(latex, "s_");
    cp_latex_append_whole_subscript(latex, sum);
}

/* Jᵀ, or with the sines f. */
static void
append_mapping(GString *latex, const CpEquation *equation, gboolean sines)
{
    open_matrix(latex, equation->n_columns);
    for (int a = 0; a < equation->n_angles; a++) {
        for (int c = 0; c < equation->n_columns; c++) {
            const int entry = cp_equation_entry(equation, c, a);
            g_string_append(latex, entry < 0 ? "-" : "");
            if (sines && entry != 0)
                append_sine(latex, equation, c);
            else
                g_string_append_c(latex, entry != 0 ? '1' : '0');
            g_string_append(latex, c + 1 < equation->n_columns ? " & " : " \\\\\n");
        }
    }
    close_matrix(latex);
}

static void
append_springs(GString *latex, const CpEquation *equation)
{
    g_string_append(latex, "\\operatorname{diag}(");
    for (int c = 0; c < equation->n_columns; c++) {
        g_string_append(latex, c > 0 ? ", " : "");
        append_sine(latex, equation, c);
    }
    g_string_append(latex, ")\n");
    open_matrix(latex, 1);
    for (int c = 0; c < equation->n_columns; c++) {
        append_symbol(latex, "k", equation->columns[c].id);
        append_symbol(latex, "b", equation->columns[c].id);
        append_symbol(latex, "h", equation->columns[c].id);
        g_string_append(latex, " \\\\\n");
    }
    close_matrix(latex);
}

static void
append_vmax(GString *latex, const CpEquation *equation, const GArray *formulas, gboolean compact)
{
    open_matrix(latex, 1);
    for (int c = 0; c < equation->n_columns; c++) {
        if (compact) {
            append_symbol(latex, "C", equation->columns[c].id);
        } else if (formulas) {
            g_autofree char *formula =
                cp_formula_write(&g_array_index(formulas, CpFormula, c), CP_NOTATION_LATEX);
            g_string_append(latex, formula);
        } else {
            cp_notation_append_number(latex, cp_equation_vmax(equation, c), CP_NOTATION_LATEX);
        }
        g_string_append(latex, " \\\\\n");
    }
    close_matrix(latex);
}

static char *
write_equation(const CpEquation *equation, const GArray *formulas, gboolean compact)
{
    if (equation->n_columns == 0)
        return g_strdup("0 = 0");
    GString *latex = g_string_new("\\begin{aligned}\n&");
    append_mapping(latex, equation, TRUE);
    append_vmax(latex, equation, formulas, compact);
    g_string_append(latex, " \\\\\n&- ");
    append_mapping(latex, equation, FALSE);
    append_springs(latex, equation);
    g_string_append(latex, " = 0\n\\end{aligned}");
    return g_string_free(latex, FALSE);
}

char *
cp_equation_latex(const CpEquation *equation, const GArray *formulas)
{
    g_return_val_if_fail(!formulas || (int)formulas->len == equation->n_columns, NULL);
    return write_equation(equation, formulas, FALSE);
}

char *
cp_equation_latex_compact(const CpEquation *equation)
{
    return write_equation(equation, NULL, TRUE);
}

char *
cp_equation_latex_mapping(const CpEquation *equation)
{
    GString *latex = g_string_new(NULL);
    append_mapping(latex, equation, FALSE);
    return g_string_free(latex, FALSE);
}
