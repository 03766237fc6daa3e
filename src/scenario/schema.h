// The sections and keys that a scenario file may hold.
#ifndef EX_SCENARIO_SCHEMA_H
#define EX_SCENARIO_SCHEMA_H

#include "base/error.h"

typedef enum ex_section_kind {
    EX_SECTION_PLAN,
    EX_SECTION_RUN,
    EX_SECTION_MODEL,
    EX_SECTION_WALL, // this and those below take a name
    EX_SECTION_ERASE,
    EX_SECTION_DOOR,
    EX_SECTION_EXIT,
    EX_SECTION_GOAL,
    EX_SECTION_PEOPLE,
    EX_SECTION_PROFILE,
    EX_SECTION_COUNTER,
    EX_SECTION_AREA,
    EX_SECTION_HAZARD,
    EX_SECTION_EVENT,
    EX_SECTION_FLOOR,
    EX_SECTION_STAIR,
    EX_SECTION_STAIRWELL,
    EX_SECTION_UNKNOWN
} ex_section_kind;

// Words and keys are given here in lower case, with hyphens between their parts.
ex_section_kind ex_schema_kind(const char *word);

// A kind's keys, ending with NULL. Free the list, but not the keys, with g_free().
const char **ex_schema_keys(ex_section_kind kind);

// These refuse what is unknown, and suggest what was meant.
bool ex_schema_check_title(const char *word, const char *name, ex_source source, ex_error *error);
bool ex_schema_check_key(ex_section_kind kind, const char *key, ex_source source, ex_error *error);

// Whether two keys answer the same question, as `count` and `density` do, so that only one may
// stand.
bool ex_schema_rivals(ex_section_kind kind, const char *key, const char *other);

// "Did you mean 'X'?" if one of the words is near, or else a sentence that lists them. The words
// end with NULL. Free the result with g_free().
char *ex_did_you_mean(const char *typed, const char *const *words);

#endif
