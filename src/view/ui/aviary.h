// The screen of `flock`: boids that follow the pointer among triangles that clicks add.
#ifndef EX_VIEW_AVIARY_H
#define EX_VIEW_AVIARY_H

#include "exeunt/flock.h"
#include "view/ui/screen.h"
#include "view/view.h"

// The flock must outlive the screen.
screen *aviary_create(ex_flock *flock, const view_options *options);

#endif
