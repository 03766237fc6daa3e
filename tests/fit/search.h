// Finds constants that keep every figure within its limits, by a response surface (Box and Wilson
// 1951). Each round tries points round the estimate, fits a plane to each figure's residual, and
// moves to where the planes make the worst residuals least. A plane draws on every point tried,
// so the noise of single runs averages out.
#ifndef TESTS_FIT_SEARCH_H
#define TESTS_FIT_SEARCH_H

#include "base/random.h"

#include <glib.h>

#define MOST_DIMENSIONS 32
#define MOST_FIGURES 256

typedef struct vector {
    double at[MOST_DIMENSIONS];
} vector;

typedef struct sample {
    vector point;
    double residuals[MOST_FIGURES]; // signed: 0 in the middle of a figure's limits, 1 at either
} sample;

// Fill every field but the last two, which start zeroed.
typedef struct search {
    int dimensions, figures;
    vector estimate, low, high;
    vector step; // how far a round looks along each axis; a figure should be near linear in that
    ex_random random;
    GArray *samples;
    double expected[MOST_FIGURES]; // the residuals at the estimate, by the planes
} search;

// The next point to try.
vector search_draw(search *s);
void search_add(search *s, const sample *tried);

// Moves the estimate. Needs more samples than dimensions.
void search_move(search *s);
void search_clear(search *s);

#endif
