/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/state/pedigree.h"

#include "core/io/design-writer.h"
#include "core/model/error.h"

#include <glib/gi18n-lib.h>

/* Deeper than this, a derivation is not traced in the tree. */
#define MAX_TRACED_STEPS 40

typedef struct {
    CpPedigree *pedigree;
    CpKin *parent;
    CpDesign *design;
    GPtrArray *children;
} Birth;

static void
free_kin(gpointer data)
{
    CpKin *kin = data;
    cp_relative_clear(&kin->relative);
    cp_miniature_free(kin->picture);
    g_clear_pointer(&kin->children, g_ptr_array_unref);
    g_free(kin);
}

/* Takes both. */
static CpKin *
new_kin(CpRelative *relative, CpDesign *design)
{
    CpKin *kin = g_new0(CpKin, 1);
    *kin = (CpKin){.relative = *relative, .picture = cp_miniature_new(design)};
    *relative = (CpRelative){0};
    return kin;
}

CpPedigree *
cp_pedigree_new(CpSession *session)
{
    CpPedigree *pedigree = g_new0(CpPedigree, 1);
    *pedigree =
        (CpPedigree){session, .kin = g_ptr_array_new_with_free_func(free_kin),
                     .line = g_ptr_array_new_with_free_func(g_free), .opened = g_ptr_array_new()};
    return pedigree;
}

void
cp_pedigree_free(CpPedigree *pedigree)
{
    cp_job_cancel(&pedigree->cancellable);
    g_ptr_array_unref(pedigree->kin);
    g_ptr_array_unref(pedigree->line);
    g_ptr_array_unref(pedigree->opened);
    g_free(pedigree->obstacle);
    g_free(pedigree->truss);
    g_free(pedigree);
}

static gboolean
is_in_line(const CpPedigree *pedigree, const CpKin *kin)
{
    return g_ptr_array_find_with_equal_func(pedigree->line, kin->relative.key, g_str_equal, NULL);
}

gboolean
cp_pedigree_is_present(const CpPedigree *pedigree, const CpKin *kin)
{
    return (int)pedigree->line->len == cp_session_stage(pedigree->session) + 1 &&
           g_str_equal(pedigree->line->pdata[pedigree->line->len - 1], kin->relative.key);
}

static void
show_children(const CpPedigree *pedigree, CpKin *parent, GHashTable *seen)
{
    for (guint c = 0; parent->shown && parent->children && c < parent->children->len; c++) {
        CpKin *child = parent->children->pdata[c];
        if (child->relative.freedoms == 0 && !pedigree->shows_rigid && !is_in_line(pedigree, child))
            parent->n_folded++;
        else if (g_hash_table_add(seen, child->relative.key))
            child->shown = TRUE;
        else
            parent->n_repeats++;
    }
}

static void
publish(CpPedigree *pedigree)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint k = 0; k < pedigree->kin->len; k++) {
        CpKin *kin = pedigree->kin->pdata[k];
        kin->shown = k == 0;
        kin->n_folded = kin->n_repeats = 0;
    }
    for (guint k = 0; k < pedigree->opened->len; k++)
        show_children(pedigree, pedigree->opened->pdata[k], seen);
    pedigree->n_shown = (int)g_hash_table_size(seen) + (pedigree->kin->len > 0);
    /* A branch that went out of sight closes, so that a parent is always opened first. */
    for (int k = (int)pedigree->opened->len - 1; k >= 0; k--) {
        CpKin *kin = pedigree->opened->pdata[k];
        kin->open = kin->shown;
        if (!kin->shown)
            g_ptr_array_remove_index(pedigree->opened, k);
    }
    cp_session_notify(pedigree->session, CP_CHANGED_FAMILY);
}

static void
bear(gpointer data)
{
    Birth *birth = data;
    const CpDesign *design = birth->design;
    g_autoptr(GArray) relatives = cp_family_children(design, design->n_steps, CP_SAME_PARTS, NULL);
    for (guint r = 0; relatives && r < relatives->len; r++) {
        CpRelative *relative = &g_array_index(relatives, CpRelative, r);
        CpDesign *child = cp_family_follow(design, design->n_steps, &relative->step);
        g_ptr_array_add(birth->children, new_kin(relative, child));
    }
}

static void open_branch(CpPedigree *pedigree, CpKin *kin);

static void
adopt(gpointer data)
{
    Birth *birth = data;
    CpPedigree *pedigree = birth->pedigree;
    const guint depth = birth->design->n_steps + 1;
    g_ptr_array_set_free_func(birth->children, NULL);
    birth->parent->children = g_ptr_array_ref(birth->children);
    for (guint c = 0; c < birth->children->len; c++) {
        CpKin *child = birth->children->pdata[c];
        child->number = (int)pedigree->kin->len;
        g_ptr_array_add(pedigree->kin, child);
        /* The way to the mechanism that is shown opens by itself. */
        if (depth + 1 < pedigree->line->len &&
            g_str_equal(pedigree->line->pdata[depth], child->relative.key))
            open_branch(pedigree, child);
    }
    publish(pedigree);
}

static void
free_birth(gpointer data)
{
    Birth *birth = data;
    g_ptr_array_unref(birth->children);
    cp_design_free(birth->design);
    g_free(birth);
}

static void
open_branch(CpPedigree *pedigree, CpKin *kin)
{
    static const CpJobKind job = {bear, adopt, free_birth};
    kin->open = TRUE;
    g_ptr_array_add(pedigree->opened, kin);
    if (kin->asked)
        return;
    kin->asked = TRUE;
    Birth *birth = g_new0(Birth, 1);
    *birth = (Birth){pedigree, kin, cp_design_copy(kin->picture->design),
                     g_ptr_array_new_with_free_func(free_kin)};
    cp_job_start(pedigree->session, &job, birth, pedigree->cancellable);
}

static void
plant(CpPedigree *pedigree, const CpDesign *truss)
{
    cp_job_cancel(&pedigree->cancellable);
    pedigree->cancellable = g_cancellable_new();
    pedigree->edition++;
    g_ptr_array_set_size(pedigree->opened, 0);
    g_ptr_array_set_size(pedigree->kin, 0);
    g_clear_pointer(&pedigree->obstacle, g_free);

    const CpStage *stage = pedigree->session->settled->derivation->stages[0];
    g_autoptr(GError) error = NULL;
    g_auto(CpRelative) relative = {0};
    if (truss->truss->n_links == 1) {
        pedigree->obstacle = g_strdup(_("Draw a truss, or open one from the atlas"));
    } else if (cp_mobility_check_attached(stage->mobility, stage->mechanism, &error) &&
               cp_family_describe(truss, 0, CP_SAME_PARTS, &relative, &error)) {
        CpKin *root = new_kin(&relative, cp_design_copy(truss));
        g_ptr_array_add(pedigree->kin, root);
        open_branch(pedigree, root);
    } else {
        pedigree->obstacle = g_strdup(error->message);
    }
}

static void
trace_line(CpPedigree *pedigree)
{
    const CpSession *session = pedigree->session;
    g_ptr_array_set_size(pedigree->line, 0);
    for (int stage = 0; stage <= MIN(cp_session_stage(session), MAX_TRACED_STEPS); stage++) {
        g_auto(CpRelative) relative = {0};
        if (!cp_family_describe(session->settled->design, stage, CP_SAME_PARTS, &relative, NULL))
            return;
        g_ptr_array_add(pedigree->line, g_steal_pointer(&relative.key));
    }
}

void
cp_pedigree_update(CpPedigree *pedigree)
{
    g_autoptr(CpDesign) truss = cp_session_begin(pedigree->session);
    truss->n_steps = truss->n_drivers = 0;
    g_autofree char *text = cp_design_write(truss);
    trace_line(pedigree);
    if (g_strcmp0(text, pedigree->truss) != 0) {
        g_free(pedigree->truss);
        pedigree->truss = g_steal_pointer(&text);
        plant(pedigree, truss);
    }
    publish(pedigree);
}

void
cp_pedigree_show_rigid(CpPedigree *pedigree, gboolean shown)
{
    pedigree->shows_rigid = shown;
    publish(pedigree);
}

static CpKin *
find_kin(const CpPedigree *pedigree, int number, GError **error)
{
    if (number >= 0 && number < (int)pedigree->kin->len)
        return pedigree->kin->pdata[number];
    cp_fail(error, CP_ERROR_INPUT, _("The family tree has no member %d"), number);
    return NULL;
}

gboolean
cp_pedigree_toggle(CpPedigree *pedigree, int number, GError **error)
{
    CpKin *kin = find_kin(pedigree, number, error);
    if (!kin)
        return FALSE;
    if (g_ptr_array_remove(pedigree->opened, kin))
        kin->open = FALSE;
    else
        open_branch(pedigree, kin);
    publish(pedigree);
    return TRUE;
}

gboolean
cp_pedigree_follow(CpPedigree *pedigree, int number, GError **error)
{
    const CpKin *kin = find_kin(pedigree, number, error);
    /* The user's own version of it may have aimed slides and drivers. */
    if (!kin || cp_pedigree_is_present(pedigree, kin))
        return kin != NULL;
    const CpDesign *model = kin->picture->design;
    CpDesign *design = cp_session_begin(pedigree->session);
    design->n_steps = design->n_drivers = 0;
    for (int s = 0; s < model->n_steps; s++) {
        CpStep step = model->steps[s];
        step.link = cp_design_keep(design, step.link);
        step.joint = cp_design_keep(design, step.joint);
        CP_APPEND(design->steps, design->n_steps, step);
    }
    return cp_session_derive(pedigree->session, design, error);
}
