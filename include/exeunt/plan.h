// A plan is a scenario made ready to run: obstacles, rooms and routes. It never changes, and any
// number of runs on any threads may share it.
#ifndef EXEUNT_PLAN_H
#define EXEUNT_PLAN_H

#include "exeunt/geometry.h"
#include "exeunt/scenario.h"

EX_BEGIN_C

typedef struct ex_plan ex_plan;

// Loads the scenario's drawings and builds the plan, which keeps its own copy of the scenario.
EX_API ex_plan *ex_plan_build(const ex_scenario *scenario, ex_error *error);

// The same result as ex_plan_build, sooner: reuses what a similar plan has already worked out.
// `similar` may be NULL, and may be destroyed afterwards.
EX_API ex_plan *ex_plan_rebuild(const ex_plan *similar, const ex_scenario *scenario,
                                ex_error *error);

// A plan to look at and mark up, which needs no exit and no people, and cannot be run.
EX_API ex_plan *ex_plan_draft(const ex_plan *similar, const ex_scenario *scenario, ex_error *error);

// Destroy a plan's runs first.
EX_API void ex_plan_destroy(ex_plan *plan);

EX_API const ex_scenario *ex_plan_scenario(const ex_plan *plan);

// The building before any event.
EX_API const ex_geometry *ex_plan_geometry(const ex_plan *plan);

// What the user should know although the plan was built; NULL past the last.
EX_API const char *ex_plan_warning(const ex_plan *plan, size_t index);

typedef struct ex_plan_facts {
    const char *calibration; // "design" or "laboratory"
    bool calibrated;         // false when [model] changes a constant of that calibration
    double door_flow;        // persons/(m s) at marked doors and exits; 0 when there is no cap
    double time_step;        // s
    double max_time;         // s
} ex_plan_facts;

EX_API const ex_plan_facts *ex_plan_about(const ex_plan *plan);

// The index of the room at a point, or EX_NONE.
EX_API int ex_plan_room_at(const ex_plan *plan, int space, ex_point at);

// Finds where an opening `width` wide would sit in the wall within `reach` of a point.
// False if no wall is that near.
EX_API bool ex_plan_snap_to_wall(const ex_plan *plan, int space, ex_point near, double reach,
                                 double width, ex_line *line);

EX_END_C

#endif
