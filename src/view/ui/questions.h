// The dialogs of the marking-up tools.
#ifndef EX_VIEW_QUESTIONS_H
#define EX_VIEW_QUESTIONS_H

#include "view/ui/app.h"

// Both take the mark. People with a section already are recounted; others are added.
void ask_for_length(app *owner, mark *line);
void ask_for_people(app *owner, mark *place);

// Finds the drawing's line at a place, then asks whether its pen or layer is walls.
void ask_about_pen(app *owner, spot place, double reach);

#endif
