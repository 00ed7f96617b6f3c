/* backdrop-actions.c: the actions that put a picture behind the sketch.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/studio/window.h"

#include "core/model/error.h"
#include "ui/edit/properties.h"

void
cp_window_set_backdrop(CpWindow *window, const char *path)
{
    CpSession *session = window->session;
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autoptr(GError) error = NULL;
    int width = 0;
    int height = 0;
    if (!g_file_test(absolute, G_FILE_TEST_IS_REGULAR) ||
        !gdk_pixbuf_get_file_info(absolute, &width, &height) || width <= 0 || height <= 0)
        cp_fail(&error, CP_ERROR_FILE, _("This is not a picture that can be read"));
    else if (!g_utf8_validate(absolute, -1, NULL) || !cp_text_is_printable(absolute))
        cp_fail(&error, CP_ERROR_FILE,
                _("A design cannot hold this file’s name: rename the picture"));
    cp_window_report_file(window, absolute, error);
    if (error)
        return;

    /* As large as fits the view, until it is measured. */
    const CpCamera *camera = &session->camera;
    const double complex room =
        0.9 * (camera->size != 0 ? camera->size : CMPLX(600, 400)) / camera->scale;
    const double complex size =
        CMPLX(width, height) * fmin(creal(room) / width, cimag(room) / height);
    CpDesign *design = cp_session_begin(session);
    design->backdrop = (CpBackdrop){cp_design_keep(design, absolute),
                                    camera->centre - conj(size) / 2, creal(size)};
    if (cp_session_finish(session, design, NULL))
        cp_session_set_tool(session, CP_TOOL_MEASURE);
}

static void
on_choose(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _("Pictures"));
    gtk_file_filter_add_pixbuf_formats(filter);
    cp_window_choose_file(window, _("Choose a Picture to Trace"), NULL, filter,
                          cp_window_set_backdrop);
}

static void
on_set(GSimpleAction *action, GVariant *path, gpointer window)
{
    cp_window_set_backdrop(window, g_variant_get_string(path, NULL));
}

static void
on_scale(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    cp_session_set_tool(CP_WINDOW(window)->session, CP_TOOL_MEASURE);
}

static void
on_remove(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    CpSession *session = CP_WINDOW(window)->session;
    CpDesign *design = cp_session_begin(session);
    design->backdrop = (CpBackdrop){0};
    design->extras[CP_SECTION_BACKDROP] = NULL;
    cp_session_finish(session, design, NULL);
}

void
cp_window_add_backdrop_actions(CpWindow *window)
{
    static const GActionEntry actions[] = {
        {.name = "choose-backdrop", .activate = on_choose},
        {.name = "set-backdrop", .activate = on_set, .parameter_type = "s"},
        {.name = "scale-backdrop", .activate = on_scale},
        {.name = "remove-backdrop", .activate = on_remove},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);
}
