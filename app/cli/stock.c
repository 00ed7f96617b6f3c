/* stock.c: the command that fits springs at hand, or from a supplier's table.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/command.h"
#include "core/io/csv.h"
#include "core/io/design-writer.h"
#include "core/io/file.h"
#include "core/io/stock-reader.h"

#include <glib/gi18n.h>

/* NULL after a message. */
static GArray *
load_stock(const char *table, const char *typed)
{
    g_autoptr(GError) error = NULL;
    if (typed) {
        GArray *stock = cp_stock_parse(typed, &error);
        if (!stock)
            cp_call_fail_usage("%s", error->message);
        return stock;
    }
    gsize length = 0;
    g_autofree char *data = cp_file_read(table, &length, &error);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func((GDestroyNotify)g_error_free);
    GArray *stock = data ? cp_stock_read(data, length, warnings, &error) : NULL;
    for (guint w = 0; w < warnings->len; w++)
        cp_call_warn(&(CpCall){.path = table}, warnings->pdata[w]);
    if (!stock)
        cp_call_warn(&(CpCall){.path = table}, error);
    return stock;
}

static void
print_match(const CpStage *stage, const GArray *stock, const CpMatch *match, int index)
{
    static const char *const fits[] = {"good",   "unrated", "overloaded",
                                       "closes", "none",    "counterbalance"};
    const CpStockSpring *item = match->item < 0 ? &(const CpStockSpring){0}
                                                : &g_array_index(stock, CpStockSpring, match->item);
    g_autoptr(GString) row = g_string_new(NULL);
    g_autofree char *name = cp_spring_name(stage->mechanism, &stage->balancer->springs[index]);
    cp_csv_text(row, name);
    cp_csv_text(row, item->name ? item->name : "");
    cp_csv_text(row, fits[match->fit]);
    const double numbers[] = {item->stiffness,
                              match->size.arm,
                              match->size.post,
                              match->min_force,
                              match->max_force,
                              item->initial_tension,
                              item->max_force > 0 ? item->max_force : (double)NAN};
    for (gsize n = 0; n < G_N_ELEMENTS(numbers); n++)
        cp_csv_number(row, match->item < 0 ? (double)NAN : numbers[n]);
    cp_csv_end_row(row);
    fputs(row->str, stdout);
}

static CpExit
fit_stock(CpCall *call, const GArray *stock, CpKeep keep, const char *output)
{
    const CpStage *stage = cp_call_choose(call);
    if (!stage->balancer)
        return cp_call_fail(call, stage->unbalanced);
    g_autoptr(GError) error = NULL;
    g_autofree CpMatch *matches = cp_stock_match(call->design, stage, stock, keep, &error);
    if (!matches)
        return cp_call_fail(call, error);

    CpExit status = CP_EXIT_DONE;
    puts("spring,part,fit,stiffness_N_per_m,b_m,h_m,min_force_N,max_force_N,initial_tension_N,"
         "rated_force_N");
    for (int s = 0; s < stage->balancer->n_springs; s++) {
        print_match(stage, stock, &matches[s], s);
        g_autofree char *complaint = cp_match_complain(stage, stock, matches, s);
        if (complaint) {
            cp_call_note(call, "%s", complaint);
            status = CP_EXIT_IMPOSSIBLE;
        }
    }
    if (!output || status != CP_EXIT_DONE)
        return status;
    if (!cp_stock_apply(call->design, stage, stock, matches, &error))
        return cp_call_fail(call, error);
    g_autofree char *text = cp_design_write(call->design);
    return cp_file_save(output, text, -1, &error) ? CP_EXIT_DONE
                                                  : cp_call_fail(&(CpCall){.path = output}, error);
}

CpExit
cp_command_stock(CpCall *call)
{
    g_autofree char *table = NULL;
    g_autofree char *typed = NULL;
    g_autofree char *kept = NULL;
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"table", 0, 0, G_OPTION_ARG_FILENAME, &table, N_("A supplier’s table of springs"), "CSV"},
        {"have", 0, 0, G_OPTION_ARG_STRING, &typed,
         N_("Springs at hand, such as “280 N/m; 2 x 0.5 N/mm max 120 N”"), N_("LIST")},
        {"keep", 0, 0, G_OPTION_ARG_STRING, &kept,
         N_("What stays as it is: ratio (of b to h, the default), b or h"), N_("WHICH")},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         N_("Save the design with the new b and h, if every spring fits"), N_("OUT")},
        {0},
    };
    if (!cp_call_start_preferring(call, options))
        return CP_EXIT_BAD;
    if (!table == !typed)
        return cp_call_fail_usage(_("“stock” needs either --table or --have"));
    if (kept && !g_strv_contains((const char *const[]){"ratio", "b", "h", NULL}, kept))
        return cp_call_fail_usage(_("--keep takes ratio, b or h, not “%s”"), kept);
    const CpKeep keep = g_strcmp0(kept, "b") == 0   ? CP_KEEP_ARM
                        : g_strcmp0(kept, "h") == 0 ? CP_KEEP_POST
                                                    : CP_KEEP_RATIO;
    g_autoptr(GArray) stock = load_stock(table, typed);
    return stock ? fit_stock(call, stock, keep, output) : CP_EXIT_BAD;
}
