// A scenario is the text of a scenario file, held so that it can be edited and saved whole.
#ifndef EXEUNT_SCENARIO_H
#define EXEUNT_SCENARIO_H

#include "exeunt/base.h"

EX_BEGIN_C

typedef struct ex_scenario ex_scenario;

// Reads a scenario file. Given a drawing, makes a scenario that only names that drawing.
EX_API ex_scenario *ex_scenario_load(const char *path, ex_error *error);

// Reads a scenario from memory. `path` names it in messages and anchors its relative file names.
EX_API ex_scenario *ex_scenario_parse(const char *text, const char *path, ex_error *error);

EX_API ex_scenario *ex_scenario_copy(const ex_scenario *scenario);
EX_API void ex_scenario_destroy(ex_scenario *scenario);

// The path that it was read from, and that file's name without folder or extension.
EX_API const char *ex_scenario_path(const ex_scenario *scenario);
EX_API const char *ex_scenario_name(const ex_scenario *scenario);

// Applies "SECTION.KEY=VALUE", as in "exit North.width=1.8". Adds the section if it is missing.
EX_API bool ex_scenario_set(ex_scenario *scenario, const char *assignment, ex_error *error);

// Removes one key, or the whole section when `key` is NULL. False if there was none.
EX_API bool ex_scenario_remove(ex_scenario *scenario, const char *section, const char *key);

// A value as written, or NULL. Valid until the scenario is next changed.
EX_API const char *ex_scenario_get(const ex_scenario *scenario, const char *section,
                                   const char *key);

// The sections' titles ("exit North") in file order; NULL past the last.
EX_API const char *ex_scenario_section(const ex_scenario *scenario, size_t index);

// The whole text with its comments. The caller frees it with free().
EX_API char *ex_scenario_text(const ex_scenario *scenario);

// Writes the text through a temporary file, with drawings' names made relative to the new place.
// Refuses to replace a drawing.
EX_API bool ex_scenario_save(const ex_scenario *scenario, const char *path, ex_error *error);

EX_END_C

#endif
