/* sparse-qr.h: sparse least squares by Givens rotations, one row at a time.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

/* Rows can be added after factoring, and each says whether it was new. That is how drivers are
 * chosen and the slide at fault is named; GSL has no sparse factorisation. Work and memory follow
 * the band of the matrix, so number the columns of neighbours close together. */
typedef struct CpSparseQr CpSparseQr;

typedef struct {
    int column;
    double value;
} CpTerm;

CpSparseQr *cp_sparse_qr_new(int n_columns);
void cp_sparse_qr_free(CpSparseQr *qr);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CpSparseQr, cp_sparse_qr_free)

/* Forgets the rows and keeps the memory. */
void cp_sparse_qr_clear(CpSparseQr *qr);

/* Queues Σ terms = rhs. Terms come in any order; those with a negative column are passed over. */
void cp_sparse_qr_add(CpSparseQr *qr, const CpTerm *terms, int n_terms, double rhs);

/* Factors what is queued and returns the rank: a column counts if more than `tolerance` of it is
 * independent of the columns before it. */
int cp_sparse_qr_factor(CpSparseQr *qr, double tolerance);

/* Adds one row to the factor at once. TRUE if it raised the rank. */
gboolean cp_sparse_qr_extend(CpSparseQr *qr, const CpTerm *terms, int n_terms, double tolerance);

/* The least-squares solution in which the dependent columns are zero. */
void cp_sparse_qr_solve(const CpSparseQr *qr, double *solution);

/* Replaces `vector` by the x with AᵀA x = vector, so that one factor serves many right-hand sides.
 * Dependent columns get zero. It squares the condition, so refine the result with its residual. */
void cp_sparse_qr_solve_normal(const CpSparseQr *qr, double *vector);

/* The least that any column is independent of those before it, once factored. */
double cp_sparse_qr_least_pivot(const CpSparseQr *qr);

/* The logarithm of the volume that the columns span, once they are factored with full rank. */
double cp_sparse_qr_log_volume(const CpSparseQr *qr);
