/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/draw/camera.h"

#define LEAST_SCALE 1e-10
#define GREATEST_SCALE 1e9

void
cp_camera_fit(CpCamera *camera, CpBounds bounds, double complex margin)
{
    if (bounds.high == bounds.low)
        bounds = (CpBounds){TRUE, bounds.low - CMPLX(0.2, 0.1), bounds.low + CMPLX(0.6, 0.5)};
    const double complex extent = bounds.high - bounds.low;
    const double complex room = camera->size - 2 * margin;
    const double metres_per_pixel =
        fmax(creal(extent) / fmax(creal(room), 20), cimag(extent) / fmax(cimag(room), 20));
    camera->centre = (bounds.low + bounds.high) / 2;
    camera->scale = CLAMP(1 / metres_per_pixel, LEAST_SCALE, GREATEST_SCALE);
}

void
cp_camera_zoom(CpCamera *camera, double factor, double complex screen)
{
    const double complex fixed = cp_camera_to_world(camera, screen);
    camera->scale = CLAMP(camera->scale * factor, LEAST_SCALE, GREATEST_SCALE);
    camera->centre += fixed - cp_camera_to_world(camera, screen);
}

double
cp_camera_grid(const CpCamera *camera, CpUnits units)
{
    const double unit = cp_units_factor(units, CP_QUANTITY_LENGTH);
    return unit * cp_round_step(18 / camera->scale / unit);
}
