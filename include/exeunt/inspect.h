// Why people do what they do: the rules' pulls, the routes and the grid hash. None of these calls
// changes how a run goes on.
#ifndef EXEUNT_INSPECT_H
#define EXEUNT_INSPECT_H

#include "exeunt/run.h"

EX_BEGIN_C

#define EX_MOST_NEIGHBOURS 128

// One person's next step.
typedef struct ex_insight {
    // Each rule's request, with its weight. The goal's includes fleeing and keeping to a party.
    ex_point goal, separation, alignment, cohesion, obstacle, passing;
    ex_point wish;                      // unit vector that the heading is turning to
    double density;                     // persons/m2 that they see ahead
    int neighbours[EX_MOST_NEIGHBOURS]; // ids of those whom they sense
    size_t neighbour_count;
} ex_insight;

// False if the person is not inside, or memory runs out.
EX_API bool ex_run_inspect(const ex_run *run, int person, ex_insight *insight);

// Writes up to `capacity` points, about 0.2 m apart, of a person's route within their present
// space, and returns how many.
EX_API size_t ex_run_route(const ex_run *run, int person, ex_point *points, size_t capacity);

// The unit vector toward the nearest way out from a point; zero where there is no route.
EX_API ex_point ex_run_direction(const ex_run *run, int space, ex_point at);

// Metres. The grid hash's cells start at each space's bounds.low.
EX_API double ex_plan_cell_size(const ex_plan *plan);

// The scenario's events by time; NULL past the last.
EX_API const ex_event *ex_plan_event(const ex_plan *plan, size_t index);

// A key of [model]: the value in force, and the value in the plan's calibration. NAN if there is no
// such key.
EX_API double ex_plan_constant(const ex_plan *plan, const char *key);
EX_API double ex_plan_calibrated_constant(const ex_plan *plan, const char *key);

EX_END_C

#endif
