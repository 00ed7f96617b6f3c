/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/explain-json.h"

#include "core/io/explain-formula.h"

#include <json-glib/json-glib.h>

static JsonArray *
add_array(JsonObject *object, const char *name)
{
    JsonArray *array = json_array_new();
    json_object_set_array_member(object, name, array);
    return array;
}

static void
add_equation(JsonObject *step, const CpEquation *equation)
{
    JsonArray *angles = add_array(step, "joint_space");
    JsonArray *links = add_array(step, "links");
    JsonArray *mapping = add_array(step, "J");
    JsonArray *vmax = add_array(step, "V_max");
    for (int a = 0; equation && a < equation->n_angles; a++)
        json_array_add_string_element(angles, equation->angles[a].id);
    for (int c = 0; equation && c < equation->n_columns; c++) {
        JsonArray *row = json_array_new();
        for (int a = 0; a < equation->n_angles; a++)
            json_array_add_int_element(row, cp_equation_entry(equation, c, a));
        json_array_add_array_element(mapping, row);
        json_array_add_string_element(links, equation->columns[c].id);
        json_array_add_double_element(vmax, cp_equation_vmax(equation, c));
    }
}

static void
add_formulas(JsonObject *step, const CpDerivation *derivation, int entry)
{
    JsonArray *list = add_array(step, "formulas");
    g_autoptr(GArray) formulas = cp_formulas_of_entry(derivation, entry);
    for (guint c = 0; formulas && c < formulas->len; c++) {
        g_autofree char *formula =
            cp_formula_write(&g_array_index(formulas, CpFormula, c), CP_NOTATION_PLAIN);
        json_array_add_string_element(list, formula);
    }
}

static void
add_reason(JsonArray *list, int rule, const char *reason)
{
    JsonObject *object = json_object_new();
    json_object_set_int_member(object, "rule", rule);
    json_object_set_string_member(object, "reason", reason);
    json_array_add_object_element(list, object);
}

static void
add_conversions(JsonObject *step, const GArray *conversions)
{
    JsonArray *list = add_array(step, "conversions");
    for (guint c = 0; conversions && c < conversions->len; c++) {
        const CpConversion *conversion = &g_array_index(conversions, CpConversion, c);
        add_reason(list, conversion->rule, conversion->sentence);
    }
}

static void
add_strikes(JsonObject *step, const GArray *strikes)
{
    JsonArray *rules = add_array(step, "rules");
    JsonArray *list = add_array(step, "strikes");
    for (guint s = 0; strikes && s < strikes->len; s++) {
        const CpStrike *strike = &g_array_index(strikes, CpStrike, s);
        if (s == 0 || strike[-1].rule != strike->rule)
            json_array_add_int_element(rules, strike->rule);
        add_reason(list, strike->rule, strike->reason);
    }
}

char *
cp_explain_json(const CpDerivation *derivation)
{
    static const char *const kinds[] = {[CP_ENTRY_TRUSS] = "truss",
                                        [CP_ENTRY_JOINT_SPACE] = "joint-space",
                                        [CP_ENTRY_STEP] = "step",
                                        [CP_ENTRY_SKIPPED] = "skipped"};
    g_autoptr(JsonNode) root = json_node_new(JSON_NODE_OBJECT);
    json_node_take_object(root, json_object_new());
    JsonArray *steps = add_array(json_node_get_object(root), "steps");
    for (int e = 0; e < derivation->n_entries; e++) {
        const CpEntry *entry = &derivation->entries[e];
        JsonObject *step = json_object_new();
        json_object_set_string_member(step, "kind", kinds[entry->kind]);
        json_object_set_string_member(step, "title", entry->title);
        json_object_set_string_member(step, "note", entry->note);
        add_equation(step, entry->equation);
        add_formulas(step, derivation, e);
        add_conversions(step, entry->conversions);
        add_strikes(step, entry->strikes);
        json_object_set_boolean_member(step, "rebuilt", entry->rebuilt);
        json_array_add_object_element(steps, step);
    }
    g_autofree char *text = json_to_string(root, FALSE);
    return g_strconcat(text, "\n", NULL);
}
