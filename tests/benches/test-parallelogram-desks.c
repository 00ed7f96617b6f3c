/* test-parallelogram-desks.c: the parallelogram desks at the limits of their fields, and dragged.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/designs.h"
#include "tests/support/desks.h"

/* Either there are figures, which can be painted, or a note says why not. */
static void
assert_shown(CpDesk *desk)
{
    test_desk_paint(desk);
    if (desk->report->drawings->len == 0)
        g_assert_cmpint(g_array_index(desk->report->facts, CpFact, 0).tone, >=, CP_TONE_WARNING);
}

static void
test_limits(gconstpointer name)
{
    g_autoptr(CpDesk) desk = test_desk_new(name, test_example("robot-arm"));
    for (guint n = 0; n < 2 * desk->report->controls->len; n++) {
        const CpControl control = g_array_index(desk->report->controls, CpControl, n / 2);
        if (control.kind != CP_CONTROL_NUMBER)
            continue;
        g_autofree char *key = g_strdup(control.key);
        const double values[] = {n % 2 ? control.most : control.least, control.value};
        for (int v = 0; v < 2; v++) {
            const CpAct act = {.key = key,
                               .value = values[v],
                               .data = cp_report_find_control(desk->report, key)->data};
            g_assert_true(cp_desk_act(desk, control.func, act, NULL));
            cp_desk_seek(desk, n % 3 / 2.0);
            assert_shown(desk);
        }
    }
}

/* No drag may take the figure from under the pointer. */
static void
test_drags(gconstpointer name)
{
    g_autoptr(CpDesk) desk = test_desk_new(name, test_example("robot-arm"));
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int n = 0; n < 40; n++) {
        assert_shown(desk);
        const GArray *drawings = desk->report->drawings;
        g_assert_cmpuint(drawings->len, >, 0);
        const CpDrawing *drawing = &g_array_index(drawings, CpDrawing, drawings->len - 1);
        const CpEasel *easel = cp_desk_easel(desk, drawing->key);
        const CpHandle *handle = &g_array_index(easel->handles, CpHandle, n % easel->handles->len);
        const CpAct act = {.data = drawing->data,
                           .key = handle->key,
                           .easel = easel,
                           .world = 0.2 * test_random_point(random)};
        g_assert_true(cp_desk_act(desk, drawing->drag, act, NULL));
    }
}

static void
test_examples(void)
{
    g_auto(GStrv) names = test_list_examples();
    for (int n = 0; names[n]; n++) {
        g_autoptr(CpDesk) desk = test_desk_new("uprights", test_example(names[n]));
        g_assert_true(cp_desk_use(desk, "remedy", n % 2 ? "belt" : "second-rod", NULL));
        assert_shown(desk);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    const char *const desks[] = {"uprights", "four-bar", "change-points", "bed"};
    for (gsize d = 0; d < G_N_ELEMENTS(desks); d++) {
        g_autofree char *limits = g_strconcat("/limits/", desks[d], NULL);
        g_autofree char *drags = g_strconcat("/drags/", desks[d], NULL);
        g_test_add_data_func(limits, desks[d], test_limits);
        if (d > 0)
            g_test_add_data_func(drags, desks[d], test_drags);
    }
    g_test_add_func("/uprights/examples", test_examples);
    return g_test_run();
}
