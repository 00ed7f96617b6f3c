/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/expressions.h"

#include "core/io/explain-equation.h"
#include "core/io/explain-formula.h"

static void
clear_expression(gpointer data)
{
    CpExpression *expression = data;
    for (int n = 0; n < expression->n_lengths; n++)
        g_free(expression->lengths[n].symbol);
    g_free(expression->lengths);
    g_free(expression->markup);
}

/* Takes `markup`. The mathematical font's own subscripts are too small to read, and its upright l
 * and its bar look alike. */
static char *
restyle(char *markup)
{
    static const char *const changes[][2] = {
        {"<sub>", "<span size='72%' rise='-2600'>"},
        {"</sub>", "</span>"},
        {"<b>", "<b><i>"},
        {"</b>", "</i></b>"},
        {"|", "\u2009|\u2009"},
    };
    GString *text = g_string_new(markup);
    g_free(markup);
    for (gsize c = 0; c < G_N_ELEMENTS(changes); c++)
        g_string_replace(text, changes[c][0], changes[c][1], 0);
    return g_string_free(text, FALSE);
}

static CpExpression
express(const CpFormula *formula, const CpLinkage *mechanism)
{
    CpExpression expression = {.markup = restyle(cp_formula_write(formula, CP_NOTATION_MARKUP)),
                               .n_lengths = formula->n_terms,
                               .lengths = g_new0(CpNamedLength, formula->n_terms)};
    for (int t = 0; t < formula->n_terms; t++) {
        const CpAddend *term = &formula->terms[t];
        expression.n_symbols += term->n_masses + 1;
        expression.lengths[t] = (CpNamedLength){
            restyle(cp_quantity_write(&term->length, CP_NOTATION_MARKUP)),
            mechanism->links[term->length.link].source, term->length.from, term->length.to};
    }
    return expression;
}

GArray *
cp_expressions_new(const CpDerivation *derivation, int entry)
{
    const CpLinkage *mechanism = derivation->stages[derivation->entries[entry].stage]->mechanism;
    g_autoptr(GArray) formulas = cp_formulas_of_entry(derivation, entry);
    GArray *expressions = g_array_new(FALSE, FALSE, sizeof(CpExpression));
    g_array_set_clear_func(expressions, clear_expression);
    for (guint f = 0; formulas && f < formulas->len; f++) {
        const CpExpression expression = express(&g_array_index(formulas, CpFormula, f), mechanism);
        g_array_append_val(expressions, expression);
    }
    return expressions;
}

char *
cp_expressions_latex(const CpDerivation *derivation, int entry, gboolean numbers)
{
    const CpEquation *equation = derivation->entries[entry].equation;
    if (!equation || equation->n_columns == 0)
        return NULL;
    g_autoptr(GArray) formulas = numbers ? NULL : cp_formulas_of_entry(derivation, entry);
    return cp_equation_latex(equation, formulas);
}
