// What can be laid over the floor, beneath the people.
#ifndef EX_VIEW_OVERLAYS_H
#define EX_VIEW_OVERLAYS_H

#include "view/desk/frame.h"
#include "view/draw/camera.h"
#include "view/draw/look.h"

void paint_grid(cairo_t *cr, const camera *eye, const stage *on, int space);
void paint_routes(cairo_t *cr, const camera *eye, const stage *on, int space);
void paint_density(cairo_t *cr, const camera *eye, const frame *shown, int space);
void paint_trails(cairo_t *cr, const camera *eye, const frame *shown);

#endif
