/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/explain-latex.h"

#include "core/io/explain-equation.h"
#include "core/io/explain-escape.h"
#include "core/io/explain-formula.h"

#include <glib/gi18n-lib.h>

/* Beyond these, shrinking to the page would leave nothing to read. The first is in characters. */
#define WIDEST_EQUATION 170
#define LARGEST_EQUATION 16
#define LARGEST_MAPPING 48
#define MOST_LISTED_ANGLES 24
#define LONGEST_TITLE 200

/* \fit shrinks a formula that is wider than the text, or higher than most of a page. */
static const char PREAMBLE[] =
    "\\documentclass[a4paper]{article}\n"
    "\\usepackage{amsmath}\n"
    "\\usepackage{graphicx}\n"
    "\\addtolength{\\textwidth}{4cm}\n"
    "\\addtolength{\\oddsidemargin}{-2cm}\n"
    "\\addtolength{\\textheight}{3cm}\n"
    "\\addtolength{\\topmargin}{-2cm}\n"
    "\\setlength{\\parindent}{0pt}\n"
    "\\setlength{\\parskip}{0.5ex}\n"
    "\\newsavebox{\\fitted}\n"
    "\\newcommand{\\fit}[1]{\\sbox{\\fitted}{$\\displaystyle #1$}%\n"
    "  \\ifdim\\wd\\fitted>\\linewidth\n"
    "    \\sbox{\\fitted}{\\resizebox{0.99\\linewidth}{!}{\\usebox{\\fitted}}}\\fi\n"
    "  \\ifdim\\ht\\fitted>0.4\\textheight\n"
    "    \\sbox{\\fitted}{\\resizebox{!}{0.4\\textheight}{\\usebox{\\fitted}}}\\fi\n"
    "  \\[\\usebox{\\fitted}\\]}\n"
    "\\begin{document}\n"
    "\\raggedright\n";

static void
append_paragraph(GString *latex, const char *label, const char *text)
{
    if (label) {
        g_string_append(latex, "\\textbf{");
        cp_latex_append_text(latex, label);
        g_string_append(latex, "} ");
    }
    cp_latex_append_text(latex, text);
    g_string_append(latex, "\n\n");
}

static void
append_heading(GString *latex, const char *command, const char *text)
{
    const glong length = g_utf8_strlen(text, -1);
    g_autofree char *start = g_utf8_substring(text, 0, MIN(length, LONGEST_TITLE));
    g_string_append_printf(latex, "\\%s*{\\raggedright ", command);
    cp_latex_append_text(latex, start);
    g_string_append(latex, length > LONGEST_TITLE ? "\\ldots}\n" : "}\n");
}

static void
append_introduction(GString *latex)
{
    append_paragraph(latex, NULL, _("Springs cancel gravity in every pose where"));
    g_string_append(latex, "\\[f(\\Theta)\\,V_{\\max} - J^\\mathsf{T} M K = 0, \\qquad "
                           "f = J^\\mathsf{T} M, \\qquad V_{\\max} = [C_j], \\qquad "
                           "s_{1+2} = \\sin(\\theta_1 + \\theta_2 + \\varphi).\\]\n");
    append_paragraph(
        latex, NULL,
        _("φ is a constant phase. A link has a mass m and may have payloads p. Its lengths start "
          "at "
          "the joint that it hangs from: l with the index g ends at its centre of mass, any other "
          "l at a joint, and r at a payload. An arrow marks a vector."));
}

/* The two moments of rule 8 and their sum, each as a modulus and an angle. */
static void
append_vector_sum(GString *latex, const CpStrike *strike)
{
    const double complex vectors[] = {strike->kept, strike->merged, strike->sum};
    const char *const after[] = {" + ", " = ", "\\ \\text{kg\\,m}$\n\n"};
    g_string_append(latex, "\\quad$");
    for (gsize v = 0; v < G_N_ELEMENTS(vectors); v++) {
        cp_notation_append_number(latex, cabs(vectors[v]), CP_NOTATION_LATEX);
        g_string_append(latex, "\\angle{");
        cp_notation_append_number(latex, cp_degrees(carg(vectors[v])), CP_NOTATION_LATEX);
        g_string_append_printf(latex, "}^\\circ%s", after[v]);
    }
}

static void
append_rules(GString *latex, const CpEntry *entry)
{
    for (guint c = 0; entry->conversions && c < entry->conversions->len; c++) {
        const CpConversion *conversion = &g_array_index(entry->conversions, CpConversion, c);
        g_autofree char *label = g_strdup_printf(_("Conversion %d."), conversion->rule);
        append_paragraph(latex, label, conversion->sentence);
    }
    for (guint s = 0; entry->strikes && s < entry->strikes->len; s++) {
        const CpStrike *strike = &g_array_index(entry->strikes, CpStrike, s);
        g_autofree char *label = g_strdup_printf(_("Rule %d."), strike->rule);
        append_paragraph(latex, label, strike->reason);
        if (strike->rule == 8)
            append_vector_sum(latex, strike);
    }
}

static gboolean
fits_in_full(const CpEquation *equation)
{
    if (MAX(equation->n_angles, equation->n_columns) > LARGEST_EQUATION)
        return FALSE;
    glong width = 0;
    glong longest_id = 0;
    for (int c = 0; c < equation->n_columns; c++) {
        g_autofree char *sum = cp_equation_angle_sum(equation, c, LARGEST_EQUATION);
        width += cp_latex_measure(sum) + 5;
        const int id_width = cp_latex_measure(equation->columns[c].id);
        longest_id = MAX(longest_id, id_width);
    }
    return width + 3 * longest_id <= WIDEST_EQUATION;
}

static void
append_angles(GString *latex, const CpEquation *equation)
{
    g_string_append(latex, "$\\Theta = [");
    for (int a = 0; a < equation->n_angles; a++) {
        g_string_append(latex, a > 0 ? ",\\allowbreak\n\\theta_" : "\\theta_");
        cp_latex_append_subscript(latex, equation->angles[a].id);
    }
    g_string_append(latex, "]$\n\n");
}

/* A row of J as a sum, which unlike a matrix can run over several lines. */
static void
append_row(GString *latex, const CpEquation *equation, int column)
{
    int n_terms = 0;
    for (int a = 0; a < equation->n_angles; a++)
        n_terms += cp_equation_entry(equation, column, a) != 0;
    g_string_append(latex, "$M_");
    cp_latex_append_subscript(latex, equation->columns[column].id);
    g_string_append(latex, " = \\sin(\\varphi");
    for (int a = 0, term = 0; a < equation->n_angles; a++) {
        const int sign = cp_equation_entry(equation, column, a);
        if (sign == 0)
            continue;
        if (++term < MOST_LISTED_ANGLES || term == n_terms) {
            g_string_append(latex, sign < 0 ? " - \\theta_" : " + \\theta_");
            cp_latex_append_subscript(latex, equation->angles[a].id);
        } else if (term == MOST_LISTED_ANGLES) {
            g_string_append(latex, " + \\cdots");
        }
    }
    g_string_append(latex, ")$\n\n");
}

static void
append_vmax(GString *latex, const CpEquation *equation, const GArray *formulas, int column)
{
    g_string_append(latex, "$C_");
    cp_latex_append_subscript(latex, equation->columns[column].id);
    if (formulas) {
        g_autofree char *formula =
            cp_formula_write(&g_array_index(formulas, CpFormula, column), CP_NOTATION_LATEX);
        g_string_append_printf(latex, " = %s", formula);
    }
    g_string_append(latex, " = ");
    cp_notation_append_number(latex, cp_equation_vmax(equation, column), CP_NOTATION_LATEX);
    g_string_append(latex, "\\ \\text{N\\,m}$\n\n");
}

static void
append_equation(GString *latex, const CpEquation *equation, const GArray *formulas)
{
    if (equation->n_columns == 0) {
        append_paragraph(latex, NULL, _("No spring is needed."));
        return;
    }
    append_angles(latex, equation);
    const gboolean in_full = fits_in_full(equation);
    if (in_full) {
        g_autofree char *whole = cp_equation_latex_compact(equation);
        g_string_append_printf(latex, "\\fit{%s}\n\n", whole);
    } else if (MAX(equation->n_angles, equation->n_columns) <= LARGEST_MAPPING) {
        g_autofree char *mapping = cp_equation_latex_mapping(equation);
        g_string_append_printf(latex, "\\fit{J^\\mathsf{T} = %s}\n\n", mapping);
    }
    for (int c = 0; c < equation->n_columns; c++) {
        if (!in_full)
            append_row(latex, equation, c);
        append_vmax(latex, equation, formulas, c);
    }
}

char *
cp_explain_latex(const CpDerivation *derivation, const char *title)
{
    GString *latex = g_string_new(PREAMBLE);
    append_heading(latex, "section", *title ? title : _("Derivation"));
    append_introduction(latex);
    for (int e = 0; e < derivation->n_entries; e++) {
        const CpEntry *entry = &derivation->entries[e];
        g_autofree char *heading = g_strdup_printf("%d. %s", e + 1, entry->title);
        append_heading(latex, "subsection", heading);
        append_paragraph(latex, NULL, entry->note);
        append_rules(latex, entry);
        g_autoptr(GArray) formulas = cp_formulas_of_entry(derivation, e);
        if (entry->equation)
            append_equation(latex, entry->equation, formulas);
    }
    g_string_append(latex, "\\end{document}\n");
    return g_string_free(latex, FALSE);
}
