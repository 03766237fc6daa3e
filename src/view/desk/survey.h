// What `check` has to say of a design, worked out in the background.
#ifndef EX_VIEW_SURVEY_H
#define EX_VIEW_SURVEY_H

#include "exeunt/check.h"
#include "view/desk/desk.h"

// Suggestions of one kind and confidence, which are accepted together.
typedef struct advice {
    const ex_suggestion *first;
    size_t count;
} advice;

typedef struct survey {
    jobs *jobs;
    job *job;
    design *subject;
    ex_check *check; // NULL until it is known
    GArray *advice;  // for a design that cannot run yet
} survey;

void survey_init(survey *self, jobs *all);
void survey_clear(survey *self);

// Drops a survey of any design but the desk's, and starts a new one if it is wanted.
void survey_tend(survey *self, const desk *of, bool wanted);

// `index` is of one piece of advice, or EX_NONE for all.
void survey_accept(const survey *self, desk *into, int index);

// "Scale", "4 exits". The caller frees it.
char *advice_title(const advice *self);

#endif
