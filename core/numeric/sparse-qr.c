/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/numeric/sparse-qr.h"

#include <math.h>
#include <string.h>

typedef struct {
    CpTerm *terms; /* by rising column */
    int length, capacity;
    double rhs;
} Row;

typedef struct {
    int start, length; /* in `queued_terms` */
    double rhs;
    int next; /* the next queued row with the same first column, or -1 */
} Queued;

struct CpSparseQr {
    int n_columns;
    Row *factor; /* row k of the triangle starts at column k, or is empty */
    Row work, spare[2];
    GArray *queue, *queued_terms;
    int *first_queued; /* per column */
};

CpSparseQr *
cp_sparse_qr_new(int n_columns)
{
    CpSparseQr *qr = g_new0(CpSparseQr, 1);
    qr->n_columns = n_columns;
    qr->factor = g_new0(Row, n_columns + 1);
    qr->first_queued = g_new(int, n_columns + 1);
    qr->queue = g_array_new(FALSE, FALSE, sizeof(Queued));
    qr->queued_terms = g_array_new(FALSE, FALSE, sizeof(CpTerm));
    cp_sparse_qr_clear(qr);
    return qr;
}

void
cp_sparse_qr_free(CpSparseQr *qr)
{
    if (!qr)
        return;
    for (int k = 0; k < qr->n_columns; k++)
        g_free(qr->factor[k].terms);
    g_free(qr->factor);
    g_free(qr->work.terms);
    g_free(qr->spare[0].terms);
    g_free(qr->spare[1].terms);
    g_free(qr->first_queued);
    g_array_unref(qr->queue);
    g_array_unref(qr->queued_terms);
    g_free(qr);
}

void
cp_sparse_qr_clear(CpSparseQr *qr)
{
    for (int k = 0; k < qr->n_columns; k++) {
        qr->factor[k].length = 0;
        qr->first_queued[k] = -1;
    }
    g_array_set_size(qr->queue, 0);
    g_array_set_size(qr->queued_terms, 0);
}

static void
reserve(Row *row, int capacity)
{
    if (row->terms && row->capacity >= capacity)
        return;
    row->capacity = 2 * capacity + 4;
    row->terms = g_renew(CpTerm, row->terms, row->capacity);
}

static void
exchange(Row *a, Row *b)
{
    const Row kept = *a;
    *a = *b;
    *b = kept;
}

static void
load(Row *row, const CpTerm *terms, int n_terms, double rhs)
{
    reserve(row, n_terms);
    row->length = 0;
    row->rhs = rhs;
    for (int t = 0; t < n_terms; t++) {
        if (terms[t].column < 0 || terms[t].value == 0)
            continue;
        int at = row->length;
        while (at > 0 && row->terms[at - 1].column > terms[t].column)
            at--;
        if (at > 0 && row->terms[at - 1].column == terms[t].column) {
            row->terms[at - 1].value += terms[t].value;
            continue;
        }
        memmove(&row->terms[at + 1], &row->terms[at], (row->length++ - at) * sizeof(CpTerm));
        row->terms[at] = terms[t];
    }
}

static void
drop_first(Row *row)
{
    memmove(row->terms, row->terms + 1, --row->length * sizeof(CpTerm));
}

/* Turns the two rows, which start in one column, so that the work row no longer does. */
static void
rotate(CpSparseQr *qr, Row *pivot)
{
    Row *work = &qr->work;
    Row *top = &qr->spare[0];
    Row *bottom = &qr->spare[1];
    reserve(top, pivot->length + work->length);
    reserve(bottom, pivot->length + work->length);

    const double radius = sqrt(pivot->terms[0].value * pivot->terms[0].value +
                               work->terms[0].value * work->terms[0].value);
    const double c = pivot->terms[0].value / radius;
    const double s = work->terms[0].value / radius;
    top->terms[0] = (CpTerm){pivot->terms[0].column, radius};
    int length = 0;
    for (int p = 1, w = 1; p < pivot->length || w < work->length; length++) {
        const int in_pivot = p < pivot->length ? pivot->terms[p].column : G_MAXINT;
        const int in_work = w < work->length ? work->terms[w].column : G_MAXINT;
        const int column = MIN(in_pivot, in_work);
        const double a = p < pivot->length && in_pivot == column ? pivot->terms[p++].value : 0;
        const double b = w < work->length && in_work == column ? work->terms[w++].value : 0;
        top->terms[length + 1] = (CpTerm){column, c * a + s * b};
        bottom->terms[length] = (CpTerm){column, c * b - s * a};
    }
    top->length = length + 1;
    top->rhs = c * pivot->rhs + s * work->rhs;
    bottom->length = length;
    bottom->rhs = c * work->rhs - s * pivot->rhs;
    exchange(pivot, top);
    exchange(work, bottom);
}

/* Rotates the work row into the triangle. TRUE if it filled an empty row. */
static gboolean
absorb(CpSparseQr *qr, double tolerance)
{
    /* Without a floor, the rounding that a dependent row leaves would pass through every later row.
     * The square of the least one is still a normal number. */
    const double negligible = fmax(1e-7 * tolerance, 1e-140);
    while (qr->work.length > 0) {
        const double size = fabs(qr->work.terms[0].value);
        Row *pivot = &qr->factor[qr->work.terms[0].column];
        if (size < negligible || (pivot->length == 0 && size <= tolerance)) {
            drop_first(&qr->work);
        } else if (pivot->length > 0) {
            rotate(qr, pivot);
        } else {
            exchange(pivot, &qr->work);
            return TRUE;
        }
    }
    return FALSE;
}

void
cp_sparse_qr_add(CpSparseQr *qr, const CpTerm *terms, int n_terms, double rhs)
{
    load(&qr->work, terms, n_terms, rhs);
    if (qr->work.length == 0)
        return;
    int *first = &qr->first_queued[qr->work.terms[0].column];
    const Queued row = {(int)qr->queued_terms->len, qr->work.length, rhs, *first};
    *first = (int)qr->queue->len;
    g_array_append_val(qr->queue, row);
    g_array_append_vals(qr->queued_terms, qr->work.terms, qr->work.length);
}

/* Column by column (George and Heath): once a column's rows are in, its pivot is final, and one
 * that is too small gives the rest of its row to the later columns. */
int
cp_sparse_qr_factor(CpSparseQr *qr, double tolerance)
{
    int rank = 0;
    for (int k = 0; k < qr->n_columns; k++) {
        while (qr->first_queued[k] >= 0) {
            const Queued *row = &g_array_index(qr->queue, Queued, qr->first_queued[k]);
            load(&qr->work, &g_array_index(qr->queued_terms, CpTerm, row->start), row->length,
                 row->rhs);
            absorb(qr, 0);
            qr->first_queued[k] = row->next;
        }
        Row *pivot = &qr->factor[k];
        if (pivot->length > 0 && fabs(pivot->terms[0].value) <= tolerance) {
            exchange(pivot, &qr->work);
            pivot->length = 0;
            drop_first(&qr->work);
            absorb(qr, 0);
        }
        rank += pivot->length > 0;
    }
    return rank;
}

gboolean
cp_sparse_qr_extend(CpSparseQr *qr, const CpTerm *terms, int n_terms, double tolerance)
{
    load(&qr->work, terms, n_terms, 0);
    return absorb(qr, tolerance);
}

void
cp_sparse_qr_solve(const CpSparseQr *qr, double *solution)
{
    for (int k = qr->n_columns - 1; k >= 0; k--) {
        const Row *row = &qr->factor[k];
        double rest = row->rhs;
        for (int t = 1; t < row->length; t++)
            rest -= row->terms[t].value * solution[row->terms[t].column];
        solution[k] = row->length > 0 ? rest / row->terms[0].value : 0;
    }
}

void
cp_sparse_qr_solve_normal(const CpSparseQr *qr, double *vector)
{
    for (int k = 0; k < qr->n_columns; k++) {
        const Row *row = &qr->factor[k];
        vector[k] = row->length > 0 ? vector[k] / row->terms[0].value : 0;
        for (int t = 1; t < row->length; t++)
            vector[row->terms[t].column] -= row->terms[t].value * vector[k];
    }
    for (int k = qr->n_columns - 1; k >= 0; k--) {
        const Row *row = &qr->factor[k];
        for (int t = 1; t < row->length; t++)
            vector[k] -= row->terms[t].value * vector[row->terms[t].column];
        vector[k] = row->length > 0 ? vector[k] / row->terms[0].value : 0;
    }
}

double
cp_sparse_qr_least_pivot(const CpSparseQr *qr)
{
    double least = (double)INFINITY;
    for (int k = 0; k < qr->n_columns; k++)
        least = fmin(least, qr->factor[k].length > 0 ? fabs(qr->factor[k].terms[0].value) : 0);
    return least;
}

double
cp_sparse_qr_log_volume(const CpSparseQr *qr)
{
    double sum = 0;
    for (int k = 0; k < qr->n_columns; k++)
        sum += log(fabs(qr->factor[k].terms[0].value));
    return sum;
}
