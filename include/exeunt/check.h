// What a drawing holds, what a scenario still needs, and what is wrong with a building. The library
// owns every struct and string here until the handle is destroyed; later releases may add fields
// at the ends of structs and values at the ends of enums.
#ifndef EXEUNT_CHECK_H
#define EXEUNT_CHECK_H

#include "exeunt/plan.h"

EX_BEGIN_C

// The layers, classes and pens of one drawing. Its points and lengths are in the drawing's units.
typedef struct ex_inventory ex_inventory;

typedef enum ex_listed_kind {
    EX_LISTED_LAYER,
    EX_LISTED_CLASS,
    EX_LISTED_PEN, // a stroke's colour and width
    EX_LISTED_FILL
} ex_listed_kind;

typedef struct ex_listed {
    ex_listed_kind kind;
    const char *selector; // takes these shapes, in `walls` or `ignore`
    size_t shapes;
    double length; // of their outlines
} ex_listed;

EX_API ex_inventory *ex_inventory_load(const char *drawing_path, ex_error *error);
EX_API void ex_inventory_destroy(ex_inventory *inventory);

// By kind, then the longest first; NULL past the last.
EX_API const ex_listed *ex_inventory_entry(const ex_inventory *inventory, size_t index);

// What lies under a click: the nearest line within `reach`, or else the topmost fill.
typedef struct ex_pick {
    const ex_listed *pen;   // its pen or fill; NULL if nothing is there
    const ex_listed *layer; // its innermost layer, or else a class; NULL if it has neither
} ex_pick;

EX_API ex_pick ex_inventory_pick(const ex_inventory *inventory, ex_point at, double reach);

typedef struct ex_check ex_check;

// Suggests what a one-floor scenario lacks (scale, walls, exits, people), then diagnoses the
// building with the confident suggestions applied. Fails only if a file cannot be read or a value
// is wrong; whatever else keeps the scenario from running is a finding.
EX_API ex_check *ex_check_scenario(const ex_scenario *scenario, ex_error *error);

// Only the diagnosis, of a plan that is already built. The plan must outlive the check.
EX_API ex_check *ex_check_plan(const ex_plan *plan);

EX_API void ex_check_destroy(ex_check *check);

typedef enum ex_suggestion_kind {
    EX_SUGGEST_SCALE,
    EX_SUGGEST_WALLS, // `walls` and `ignore`
    EX_SUGGEST_CROP,
    EX_SUGGEST_REPAIR, // a [wall] over a gap, an [erase] over stray lines, or a [door]
    EX_SUGGEST_EXIT,
    EX_SUGGEST_PEOPLE
} ex_suggestion_kind;

typedef struct ex_suggestion {
    ex_suggestion_kind kind;
    const char *evidence;           // why, in a sentence or two
    const char *const *assignments; // for ex_scenario_set; ends with NULL
    bool confident;                 // if not, it is a guess that the user must confirm
} ex_suggestion;

// NULL past the last.
EX_API const ex_suggestion *ex_check_suggestion(const ex_check *check, size_t index);

typedef enum ex_finding_kind {
    EX_FOUND_REFUSAL, // `run` would refuse the scenario
    EX_FOUND_NOTE,    // something about the drawing that the user should know
    EX_FOUND_SEALED_ROOM,
    EX_FOUND_LEAK, // a way between indoors and outdoors that is no exit
    EX_FOUND_NARROW_DOOR,
    EX_FOUND_USELESS_EXIT, // it touches no floor, or is cut off from nearly all of it
    EX_FOUND_DEAD_STAIR,
    EX_FOUND_TRAPPED_FLOOR
} ex_finding_kind;

typedef struct ex_finding {
    ex_finding_kind kind;
    const char *message; // what is wrong, where in the drawing's units, and the cure
    int space;           // EX_NONE when it has no place
    ex_line line;        // m; across a leak, door or exit, or else twice the same point
    int room;            // the sealed room, or EX_NONE
} ex_finding;

// The gravest first; NULL past the last.
EX_API const ex_finding *ex_check_finding(const ex_check *check, size_t index);

// The building that was diagnosed, or NULL if none could be built.
EX_API const ex_geometry *ex_check_geometry(const ex_check *check);

// The longest walk in metres from a room to its nearest exit, with every door open. NAN if it
// reaches none.
EX_API double ex_check_travel(const ex_check *check, size_t room);

// Whether the scenario would run as it stands, without any suggestion.
EX_API bool ex_check_runs(const ex_check *check);

// The whole check for a person to read, or as JSON. The caller frees them with free().
EX_API char *ex_check_text(const ex_check *check);
EX_API char *ex_check_json(const ex_check *check);

// Writes the scenario with its suggestions and their evidence; guesses are commented out.
EX_API bool ex_check_save_scenario(const ex_check *check, const char *path, ex_error *error);

// Walls, exits and numbered findings over the drawing, as .png, .svg or .pdf.
EX_API bool ex_check_save_picture(const ex_check *check, const char *path, ex_error *error);

EX_END_C

#endif
