/* export-actions.c: the actions that write the springs and pictures of the stage that is shown.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/studio/window.h"

#include "core/io/file.h"
#include "core/io/spring-spec.h"
#include "core/model/error.h"
#include "ui/draw/picture.h"
#include "ui/state/energy-plot.h"

static gboolean
write_springs(CpSession *session, const char *path, GError **error)
{
    g_autofree char *spec =
        cp_spring_spec_write(session->settled->driven, &session->settled->stage, error);
    return spec && cp_file_save(path, spec, -1, error);
}

static gboolean
write_drawing(CpSession *session, const char *path, GError **error)
{
    const CpStudy *study = session->study;
    const CpScene scene = {
        .figure = study->figure,
        .pose = session->player->pose,
        .balancer = session->shows & CP_SHOW_SPRINGS ? study->stage.balancer : NULL,
        .factors = session->factors,
        .cycle = study->cycle,
        .units = session->preferences.units,
    };
    return cp_picture_save(path, CP_PICTURE_SIZE, cp_picture_paint_scene, &scene, error);
}

typedef struct {
    const char *action, *title, *ending, *filter, *suffixes;
    gboolean (*write)(CpSession *session, const char *path, GError **error);
} Export;

static const Export EXPORTS[] = {
    {"export-springs", N_("Export Springs"), "-springs.xml", N_("Spring Specs"), "xml",
     write_springs},
    {"export-drawing", N_("Export the Drawing"), ".svg", N_("SVG, PDF or PNG"), "svg pdf png",
     write_drawing},
};

static const Export *
find_export(const char *action)
{
    const Export *export = EXPORTS;
    while (!g_str_has_prefix(action, export->action))
        export ++;
    return export;
}

static gboolean
is_design_file(const CpWindow *window, const char *path)
{
    g_autofree char *target = realpath(path, NULL);
    g_autofree char *own = window->document->path ? realpath(window->document->path, NULL) : NULL;
    return target && g_strcmp0(target, own) == 0;
}

static void
export_to(CpWindow *window, const Export *export, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (is_design_file(window, path))
        cp_fail(&error, CP_ERROR_FILE, _("This is the design’s own file: choose another name"));
    else
        export->write(window->session, path, &error);
    cp_window_report_file(window, path, error);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *done = g_strdup_printf(_("Exported “%s”"), name);
    if (!error)
        cp_window_toast(window, done, FALSE);
}

static void
on_chosen(CpWindow *window, const char *path)
{
    export_to(window, g_object_get_data(G_OBJECT(window), "export"), path);
}

static void
on_export(GAction *action, GVariant *parameter, CpWindow *window)
{
    const Export *export = find_export(g_action_get_name(action));
    cp_window_finish_typing(window);
    if (export->write == write_springs && window->session->settled->stage.unbalanced) {
        cp_session_report(window->session, window->session->settled->stage.unbalanced);
        return;
    }
    g_autofree char *name = cp_window_propose_name(window, export->ending);
    g_object_set_data(G_OBJECT(window), "export", (gpointer) export);
    cp_window_choose_file(window, _(export->title), name,
                          cp_filter_new(_(export->filter), export->suffixes), on_chosen);
}

static void
on_export_to(GAction *action, GVariant *path, CpWindow *window)
{
    export_to(window, find_export(g_action_get_name(action)), g_variant_get_string(path, NULL));
}

void
cp_window_add_export_actions(CpWindow *window)
{
    for (gsize e = 0; e < G_N_ELEMENTS(EXPORTS); e++) {
        g_autofree char *name = g_strconcat(EXPORTS[e].action, "-to", NULL);
        g_autoptr(GSimpleAction) asking = g_simple_action_new(EXPORTS[e].action, NULL);
        g_autoptr(GSimpleAction) direct = g_simple_action_new(name, G_VARIANT_TYPE_STRING);
        g_signal_connect(asking, "activate", G_CALLBACK(on_export), window);
        g_signal_connect(direct, "activate", G_CALLBACK(on_export_to), window);
        g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(asking));
        g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(direct));
    }
}
