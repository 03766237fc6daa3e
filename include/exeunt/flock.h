// Classic boids on the evacuation's grid hash and rules: constant speed and one shared goal.
#ifndef EXEUNT_FLOCK_H
#define EXEUNT_FLOCK_H

#include "exeunt/run.h"

EX_BEGIN_C

typedef struct ex_flock ex_flock;

// `count` boids among the obstacles of the plan's lowest floor, or in an empty field if `plan` is
// NULL. The flock does not keep the plan.
EX_API ex_flock *ex_flock_create(const ex_plan *plan, size_t count, uint64_t seed, ex_error *error);
EX_API void ex_flock_destroy(ex_flock *flock);

// Advances by EX_FLOCK_TIME_STEP seconds.
#define EX_FLOCK_TIME_STEP (1.0 / 60.0)
EX_API void ex_flock_step(ex_flock *flock);

// NULL leaves the flock without a goal.
EX_API void ex_flock_set_goal(ex_flock *flock, const ex_point *goal);

// Boids under the triangle are set down beside it.
EX_API bool ex_flock_add_obstacle(ex_flock *flock, ex_triangle obstacle, ex_error *error);

// Keys are those of [model]: "separation", "alignment", "cohesion", "obstacle", "goal", "inertia".
// Reading an unknown key gives NAN; setting one, or a value out of range, gives false.
EX_API double ex_flock_weight(const ex_flock *flock, const char *key);
EX_API bool ex_flock_set_weight(ex_flock *flock, const char *key, double weight);

// Valid until the flock is next changed.
EX_API const ex_space *ex_flock_space(const ex_flock *flock);
EX_API const ex_person *ex_flock_boids(ex_flock *flock, size_t *count);

EX_END_C

#endif
