// The dialogs of the marking-up tools.
#ifndef EX_VIEW_QUESTIONS_H
#define EX_VIEW_QUESTIONS_H

#include "view/ui/app.h"

// Both take the mark. A room that has a group of its own is recounted rather than filled again.
void ask_for_length(app *owner, mark *line);
void ask_for_people(app *owner, mark *place);

void ask_to_recount(app *owner, const char *name);
void ask_for_name(app *owner); // of the selection

// These read the drawing in the background first.
void ask_about_pen(app *owner, spot place, double reach);
void ask_for_storeys(app *owner);

#endif
