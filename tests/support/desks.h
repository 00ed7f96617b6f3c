/* desks.h: a desk with a session of its own.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/desks/exports.h"

/* Takes `design`. */
static inline CpDesk *
test_desk_new(const char *name, CpDesign *design)
{
    const CpDeskKind *kind = cp_desk_kind_find(name);
    CpSession *session = cp_session_new();
    CpDesk *desk = cp_desk_new(session, kind->group);
    cp_session_load(session, design);
    cp_desk_switch(desk, kind);
    cp_desk_show(desk, cp_palette_get(FALSE, FALSE));
    return desk;
}

static inline void
test_desk_free(CpDesk *desk)
{
    g_object_unref(desk->session);
    cp_desk_free(desk);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpDesk, test_desk_free)

/* Paints every figure, and fails if cairo does. */
static inline void
test_desk_paint(CpDesk *desk)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 300, 300);
    cairo_t *cr = cairo_create(surface);
    for (guint d = 0; d < desk->report->drawings->len; d++) {
        const CpDrawing *drawing = &g_array_index(desk->report->drawings, CpDrawing, d);
        cp_desk_paint(cr, desk->report, drawing, cp_desk_easel(desk, drawing->key),
                      CMPLX(300, 300));
    }
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}
