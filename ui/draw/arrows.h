/* arrows.h: forces, torques and speeds as labelled arrows on a scene.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/draw/scene.h"

/* Places are on the screen, and vectors in the world. */
typedef struct CpArrows CpArrows;

CpArrows *cp_arrows_new(const CpScene *scene, CpTypesetter *typesetter);

/* Paints the labels, clear of the arrows and of each other, and frees `arrows`. */
void cp_arrows_finish(CpArrows *arrows, cairo_t *cr);

/* A vector of size `full` gets the longest arrow; a larger one is broken off there. `name` is plain
 * text. Nothing is drawn for NAN. */
void cp_arrows_vector(CpArrows *arrows, cairo_t *cr, double complex at, double complex vector,
                      double full, CpQuantity quantity, const char *name, CpColour colour);

/* An arc round `at`, counter-clockwise for a positive value. */
void cp_arrows_turn(CpArrows *arrows, cairo_t *cr, double complex at, double value, double full,
                    CpQuantity quantity, CpColour colour);

/* The size that suits `full`, for `count` sizes of which a few may be spikes or NAN. */
double cp_arrows_choose_full(const double *sizes, int count);
