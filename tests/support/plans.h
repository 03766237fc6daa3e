// Plans and runs for tests. Each call fails the test, with the library's message, if it is refused.
#ifndef TESTS_SUPPORT_PLANS_H
#define TESTS_SUPPORT_PLANS_H

#include "exeunt/run.h"

// The text is named scratch_path("test.ini"), so its `file` finds what scratch_file() wrote.
// The caller destroys the plan.
ex_plan *plan_from_text(const char *text);
ex_plan *plan_from_file(const char *path);

// The same, but the plan lives until the next call, or the end of the test program.
const ex_plan *lent_plan(const char *text);

// The error that the text gives. Fails the test if it makes a plan.
ex_error plan_refusal(const char *text);

// A run on one thread, before its first step or at its end. The caller destroys it.
ex_run *started_run(const ex_plan *plan, uint64_t seed);
ex_run *finished_run(const ex_plan *plan, uint64_t seed);

// Seconds until the last person is out. Fails the test if anyone is left inside.
double evacuation_time(const ex_plan *plan, uint64_t seed);

// The index of the opening with a name, or EX_NONE.
int opening_index(const ex_geometry *geometry, const char *name);

// On the first floor, at a point as a scenario gives it: metres with y down.
bool is_solid_at(const ex_geometry *geometry, double x, double y);

#endif
