/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/labels.h"

#define N_SIDES 12
#define N_SPOTS (3 * N_SIDES)

/* Where more than this is in view, the parts are too small to name. */
#define MAX_OBSTACLES 600

typedef struct {
    double complex a, b; /* a box's centre and half size, or a line's ends */
} Obstacle;

struct CpLabels {
    CpTypesetter *typesetter;
    double complex view;
    GHashTable *memory;
    GArray *boxes, *lines;
};

CpLabels *
cp_labels_new(CpTypesetter *typesetter, double complex view, GHashTable *memory)
{
    CpLabels *labels = g_new0(CpLabels, 1);
    *labels = (CpLabels){typesetter, view, memory, g_array_new(FALSE, FALSE, sizeof(Obstacle)),
                         g_array_new(FALSE, FALSE, sizeof(Obstacle))};
    return labels;
}

void
cp_labels_free(CpLabels *labels)
{
    g_array_unref(labels->boxes);
    g_array_unref(labels->lines);
    g_free(labels);
}

static gboolean
within(double complex offset, double complex half)
{
    return fabs(creal(offset)) < creal(half) && fabs(cimag(offset)) < cimag(half);
}

static gboolean
crosses(const Obstacle *line, double complex centre, double complex half)
{
    const double complex reach = (line->b - line->a) / 2;
    const double complex offset = line->a + reach - centre;
    return within(offset, half + CMPLX(fabs(creal(reach)), fabs(cimag(reach)))) &&
           fabs(cp_cross(reach, offset)) <
               creal(half) * fabs(cimag(reach)) + cimag(half) * fabs(creal(reach));
}

void
cp_labels_avoid_box(CpLabels *labels, double complex centre, double complex size)
{
    if (within(centre - labels->view / 2, (labels->view + size) / 2))
        g_array_append_vals(labels->boxes, &(Obstacle){centre, size / 2}, 1);
}

void
cp_labels_avoid_line(CpLabels *labels, double complex from, double complex to)
{
    const Obstacle line = {from, to};
    if (crosses(&line, labels->view / 2, labels->view / 2))
        g_array_append_val(labels->lines, line);
}

static double complex
centre_of(int spot, double complex near, double gap, double complex half)
{
    const int ring = spot / N_SIDES;
    const double complex side = cp_turn(G_PI / 6 + spot * 2 * G_PI / N_SIDES);
    return near + side * (gap + 9 * ring) +
           CMPLX(creal(side) * creal(half), cimag(side) * cimag(half));
}

static double
cost_of(const CpLabels *labels, double complex centre, double complex half)
{
    if (!within(centre - labels->view / 2, labels->view / 2 - half))
        return (double)INFINITY;
    for (guint b = 0; b < labels->boxes->len; b++) {
        const Obstacle *box = &g_array_index(labels->boxes, Obstacle, b);
        if (within(centre - box->a, half + box->b))
            return (double)INFINITY;
    }
    double cost = 0;
    for (guint l = 0; l < labels->lines->len; l++)
        cost += crosses(&g_array_index(labels->lines, Obstacle, l), centre, half);
    return cost;
}

gboolean
cp_labels_reserve(CpLabels *labels, double complex centre, double complex size)
{
    if (isinf(cost_of(labels, centre, size / 2)))
        return FALSE;
    cp_labels_avoid_box(labels, centre, size);
    return TRUE;
}

void
cp_labels_place(CpLabels *labels, cairo_t *cr, CpFont font, const char *markup, double complex near,
                double gap)
{
    if (!within(near - labels->view / 2, labels->view / 2) ||
        labels->boxes->len + labels->lines->len > MAX_OBSTACLES)
        return;
    const double complex half = cp_text_size(labels->typesetter, font, markup) / 2 + CMPLX(2, -1);
    const int last =
        labels->memory ? GPOINTER_TO_INT(g_hash_table_lookup(labels->memory, markup)) : 0;
    int best = last;
    double least =
        cost_of(labels, centre_of(last, near, gap, half), half) + (last >= N_SIDES ? 0.45 : 0);
    for (int spot = 0; spot < N_SPOTS; spot++) {
        const int ring = spot / N_SIDES;
        if (0.4 * ring >= least)
            break;
        const double cost = 0.4 * ring + cost_of(labels, centre_of(spot, near, gap, half), half);
        best = cost < least ? spot : best;
        least = fmin(least, cost);
    }
    if (isinf(least))
        return;
    if (labels->memory && best != last)
        g_hash_table_insert(labels->memory, g_strdup(markup), GINT_TO_POINTER(best));
    cp_labels_avoid_box(labels, centre_of(best, near, gap, half), 2 * half);
    cp_text_draw(cr, labels->typesetter, font, markup, centre_of(best, near, gap, half),
                 CP_CENTRED);
}
