// The picked person: their route, their neighbours and each rule's pull.
#ifndef EX_VIEW_PORTRAIT_H
#define EX_VIEW_PORTRAIT_H

#include "view/draw/ground.h"

typedef struct pull {
    const char *rule;
    colour ink;
    ex_point vector;
} pull;

enum {
    PULL_COUNT = 6
};

pull portrait_pull(const portrait *of, size_t index);

// The frame must have a portrait.
void paint_portrait(cairo_t *cr, const vista *seen);

#endif
