// A run is one evacuation of a plan. Separate runs may go on separate threads. The same plan, seed
// and events give the same bytes, whatever the options for threads and vectors.
#ifndef EXEUNT_RUN_H
#define EXEUNT_RUN_H

#include "exeunt/plan.h"

EX_BEGIN_C

typedef struct ex_run ex_run;

typedef enum ex_vector_path {
    EX_VECTOR_BEST, // the widest that this processor has, or the one named by $EXEUNT_VECTOR
    EX_VECTOR_PORTABLE,
    EX_VECTOR_AVX2,
    EX_VECTOR_AVX512
} ex_vector_path;

typedef struct ex_run_options {
    uint64_t seed;
    int threads; // at most this many; 0 is every core. A small crowd uses one.
    ex_vector_path vector_path;
} ex_run_options;

typedef enum ex_run_state {
    EX_RUNNING,
    EX_COMPLETE,    // everyone is out
    EX_OUT_OF_TIME, // max-time came first
    EX_TRAPPED,     // those left have no open route, and no event is still to come
    EX_STALLED      // those left have a route but have stopped getting anywhere
} ex_run_state;

// Someone still inside, at this moment.
typedef struct ex_person {
    int id; // index into the result's people; files number people from 1
    int space;
    ex_point at;
    ex_point heading;  // unit vector
    double speed;      // m/s, in plan
    double free_speed; // m/s that they would walk here alone
    double radius;     // m
    double waiting;    // s lost so far
    int exit;          // the opening that they are making for, or EX_NONE
    bool started;      // false during their pre-movement delay
} ex_person;

// One person's whole evacuation.
typedef struct ex_person_record {
    const char *group;
    const char *profile;
    double speed; // m/s, free speed on the level
    double delay; // s
    int start_space;
    ex_point start;
    int party;        // id of their party's leader, or EX_NONE
    int exit;         // the opening that they left by; EX_NONE while inside
    double exit_time; // s; NAN while inside
    double distance;  // m walked
    double waiting;   // s lost against walking that distance at free speed
    int changes_of_mind;
} ex_person_record;

typedef struct ex_crossing {
    int line; // index of the counter or portal
    int person;
    double time;   // s, interpolated within the step
    int direction; // +1 from the left of a -> b to its right (y up), -1 the other way
} ex_crossing;

// Means over the second that ends at `time`.
typedef struct ex_area_sample {
    int area;
    double time;    // s
    int count;      // people there at `time`
    double density; // persons/m2
    double speed;   // m/s; NAN when nobody was there
} ex_area_sample;

typedef struct ex_result {
    uint64_t seed;
    ex_run_state state;
    double time; // s: the last exit when complete; otherwise the clock, which is no evacuation time
    size_t evacuated;
    const ex_person_record *people;
    size_t person_count;
    const size_t *exit_counts;    // people out by each opening
    const ex_crossing *crossings; // each person's first crossing of each counter, in time order
    size_t crossing_count;
    const ex_crossing *passages; // every crossing of a portal, in time order
    size_t passage_count;
    const ex_area_sample *area_samples;
    size_t area_sample_count;
    size_t went_outdoors; // people who stepped outdoors without passing an exit
    ex_point leak_at;     // where the first of them did
    int leak_space;
    size_t caught_by_hazard; // people whom a hazard reached
    const char *problem;     // why people were left inside, where, and the cure; otherwise NULL
    ex_point problem_at;
    int problem_space;
    uint64_t person_steps; // the work done, for benchmarks
} ex_result;

EX_API ex_run_options ex_run_default_options(void);

// Whether this processor can take a path.
EX_API bool ex_vector_path_available(ex_vector_path path);

// Draws the people from the seed and places them.
EX_API ex_run *ex_run_create(const ex_plan *plan, const ex_run_options *options, ex_error *error);

// An independent run that goes on exactly as the original would. NULL when memory runs out.
EX_API ex_run *ex_run_copy(const ex_run *run);
EX_API void ex_run_destroy(ex_run *run);

// Takes one time step, unless the run has ended.
EX_API ex_run_state ex_run_step(ex_run *run);

// Steps until the clock reaches `time` (INFINITY for the end) or the run ends.
EX_API ex_run_state ex_run_advance(ex_run *run, double time);

// Applies an event now, whatever its `time`. An [event] at ex_run_time() replays it exactly.
// Refuses, leaving the run as it was, a move to a place that nobody can reach.
// A run that had ended as trapped or stalled goes on again.
EX_API bool ex_run_apply(ex_run *run, const ex_event *event, ex_error *error);

// Whether ex_run_apply would accept the event. It is quicker, since it finds no routes.
EX_API bool ex_run_allows(const ex_run *run, const ex_event *event, ex_error *error);

EX_API double ex_run_time(const ex_run *run);

// The path in use: "portable", "avx2" or "avx512".
EX_API const char *ex_run_vector_path(const ex_run *run);

// What the next three return is valid until the run is next stepped, changed or destroyed.

// The building as the events so far have left it.
EX_API const ex_geometry *ex_run_geometry(const ex_run *run);

// Those still inside, in no particular order.
EX_API const ex_person *ex_run_people(ex_run *run, size_t *count);

// The result so far.
EX_API const ex_result *ex_run_result(ex_run *run);

EX_END_C

#endif
