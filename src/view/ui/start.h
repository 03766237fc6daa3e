// Choosing a plan: the start screen with the samples, and the dialog that browses folders.
#ifndef EX_VIEW_START_H
#define EX_VIEW_START_H

#include "view/ui/app.h"

void start_paint(app *owner);
void start_open_sample(app *owner, int index);
void start_browse(app *owner);

#endif
