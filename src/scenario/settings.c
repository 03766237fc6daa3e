// Checks a scenario's sections and keys, and reads the run, the model and the plain marks.
#include "base/text.h"
#include "scenario/reader.h"

#include <string.h>

#define DEFAULT_TIME_STEP 0.05
#define DEFAULT_MAX_TIME 3600
#define DEFAULT_WALL_THICKNESS 0.02
#define DEFAULT_HAZARD_RADIUS 1.0

typedef struct owned_settings {
    ex_settings settings; // first, so that its address is the whole's
    ex_scenario *scenario;
    GPtrArray *memory;
    ex_section joined[EX_SECTION_WALL]; // [plan], [run] and [model], each of which may stand twice
} owned_settings;

static void check_key(ex_reader *reader, const ex_section *section, const ex_entry *entry)
{
    if (!ex_schema_check_key(section->kind, entry->key, entry->source, reader->error)) {
        reader->failed = true;
        return;
    }
    if (!*entry->value)
        ex_refuse_at(reader, entry->source, "'%s' has no value. Give it one, or leave it out.",
                     entry->key);
    for (const ex_entry *other = (ex_entry *)(void *)section->entries->data; other < entry; other++)
        if (strcmp(other->key, entry->key) == 0)
            ex_refuse_at(reader, entry->source,
                         "[%s] has '%s' already, on line %d. Keep one of the two.", section->title,
                         entry->key, other->source.line);
        else if (ex_schema_rivals(section->kind, entry->key, other->key))
            ex_refuse_at(reader, entry->source, "[%s] has both '%s' and '%s'. Keep one of the two.",
                         section->title, other->key, entry->key);
}

// Leaves only the keys, which is all that the settings' copy of the scenario needs.
static void drop_comments(GArray *entries)
{
    guint kept = 0;
    for (guint i = 0; i < entries->len; i++)
        if (g_array_index(entries, ex_entry, i).key)
            g_array_index(entries, ex_entry, kept++) = g_array_index(entries, ex_entry, i);
    g_array_set_size(entries, kept);
}

static void check_sections(ex_reader *reader, ex_section joined[EX_SECTION_WALL])
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < reader->scenario->sections->len && !reader->failed; i++) {
        ex_section *section = reader->scenario->sections->pdata[i];
        if (!ex_schema_check_title(section->word, section->name, section->source, reader->error)) {
            reader->failed = true;
            return;
        }
        drop_comments(section->entries);
        const ex_section *first = g_hash_table_lookup(seen, section->identity);
        if (!first)
            g_hash_table_insert(seen, (void *)section->identity, section);
        if (section->kind < EX_SECTION_WALL) {
            if (first)
                g_array_append_vals(first->entries, section->entries->data, section->entries->len);
            else
                joined[section->kind] = *section;
            section = &joined[section->kind];
        } else if (first) {
            ex_refuse_at(reader, section->source,
                         "[%s] stands on line %d already. Rename one, or join the two.",
                         section->title, first->source.line);
        }
        for (guint j = 0; j < section->entries->len && !reader->failed; j++)
            check_key(reader, section, &g_array_index(section->entries, ex_entry, j));
    }
}

static void read_run(ex_reader *reader)
{
    ex_settings *settings = reader->settings;
    bool laboratory = ex_read_either(reader, "calibration", "design", "laboratory");
    settings->calibration = laboratory ? EX_LABORATORY : EX_DESIGN;
    settings->nearest_exit = ex_read_either(reader, "exit-choice", "quickest", "nearest");
    settings->max_time = ex_read_number(reader, "max-time", EX_ANY_TIME, DEFAULT_MAX_TIME);
    settings->time_step = ex_read_number(reader, "time-step",
                                         (ex_quantity){EX_DURATION, 0.001, 0.2}, DEFAULT_TIME_STEP);
}

static void read_model(ex_reader *reader)
{
    ex_model *model = &reader->settings->model;
    *model = ex_model_calibrated(reader->settings->calibration);
    for (const ex_model_key *key = ex_model_keys; key->name; key++) {
        bool is_length =
            g_str_has_suffix(key->name, "-radius") || g_str_has_suffix(key->name, "-distance");
        ex_quantity quantity = {is_length ? EX_LENGTH : EX_PLAIN, key->low, key->high};
        ex_model_set(model, key,
                     ex_read_number(reader, key->name, quantity, ex_model_get(model, key)));
    }
}

static void read_wall(ex_reader *reader)
{
    ex_wall_mark wall = {.mark = ex_section_mark(reader), .outline = ex_read_outline(reader)};
    if (!wall.outline.count)
        ex_require(reader, "line", "0,0 10,0");
    else if (ex_read_word(reader, "thickness"))
        ex_refuse(reader, "thickness",
                  "a 'rect' or 'polygon' is solid. For walls round a room, give a 'line' that "
                  "ends where it starts.");
    wall.line = ex_read_points(reader, "line", 2, SIZE_MAX);
    wall.thickness = ex_read_number(reader, "thickness", EX_METRES(0, 20), DEFAULT_WALL_THICKNESS);
    ex_add_on_floors(reader, EX_SECTION_WALL, &wall.mark, true);
}

static void read_outline_mark(ex_reader *reader)
{
    ex_outline_mark mark = {ex_section_mark(reader), ex_read_outline(reader)};
    if (!mark.outline.count)
        ex_require(reader, "rect", "0,0 4,3");
    ex_add_on_floors(reader, reader->section->kind, &mark.mark, true);
}

static void read_opening(ex_reader *reader)
{
    ex_section_kind kind = reader->section->kind;
    bool is_goal = kind == EX_SECTION_GOAL || ex_read_word(reader, "at");
    ex_opening_mark opening = {.mark = ex_section_mark(reader)};
    opening.kind = is_goal ? EX_GOAL : kind == EX_SECTION_EXIT ? EX_EXIT : EX_DOOR;
    opening.removed = ex_read_flag(reader, "remove", false);
    opening.has_place = ex_read_word(reader, is_goal ? "at" : "line") != NULL;
    opening.line = ex_read_line(reader, "line");
    opening.at = ex_read_point(reader, "at");
    opening.radius = ex_read_number(reader, "radius", EX_METRES(0.05, 100), EX_DEFAULT_GOAL_RADIUS);
    opening.width = ex_read_number(reader, "width", EX_METRES(0.05, 200), NAN);
    opening.depth = ex_read_number(reader, "depth", EX_METRES(0, 10), EX_DEFAULT_DOOR_DEPTH);
    opening.flow = ex_read_number(reader, "flow", (ex_quantity){EX_PLAIN, 0, 10}, NAN);
    opening.closed = ex_read_flag(reader, "closed", false);
    ex_add_on_floors(reader, EX_SECTION_DOOR, &opening.mark, false);
}

static void read_counter(ex_reader *reader)
{
    ex_require(reader, "line", "4,0 4,2");
    ex_counter_mark counter = {ex_section_mark(reader), ex_read_line(reader, "line")};
    ex_add_on_floors(reader, EX_SECTION_COUNTER, &counter.mark, true);
}

static void read_hazard(ex_reader *reader)
{
    ex_require(reader, "at", "4,2");
    ex_hazard_mark hazard = {.mark = ex_section_mark(reader), .at = ex_read_point(reader, "at")};
    hazard.radius = ex_read_number(reader, "radius", EX_METRES(0, 1000), DEFAULT_HAZARD_RADIUS);
    hazard.time = ex_read_number(reader, "time", EX_ANY_TIME, 0);
    hazard.growth = ex_read_number(reader, "growth", (ex_quantity){EX_SPEED, 0, 10}, 0);
    ex_add_on_floors(reader, EX_SECTION_HAZARD, &hazard.mark, true);
}

static void add_action(ex_reader *reader, ex_event_mark event, const char *key, ex_event_kind kind)
{
    event.kind = kind;
    event.target = ex_read_word(reader, key);
    event.target_source = ex_mark_source(&event.mark, key);
    if (event.target)
        ex_add_on_floors(reader, EX_SECTION_EVENT, &event.mark, false);
}

static void read_event(ex_reader *reader)
{
    bool to_point = ex_read_word(reader, "at") != NULL;
    ex_require(reader, "time", "45");
    if (to_point || ex_read_word(reader, "line"))
        ex_require(reader, "move", "North");
    else if (ex_read_word(reader, "move"))
        ex_require(reader, "line", "4,0 5,0");
    else if (!ex_read_word(reader, "open"))
        ex_require(reader, "close", "North");
    ex_event_mark event = {.mark = ex_section_mark(reader)};
    event.time = ex_read_number(reader, "time", EX_ANY_TIME, 0);
    event.line = ex_read_line(reader, "line");
    event.at = ex_read_point(reader, "at");
    add_action(reader, event, "close", EX_CLOSE);
    add_action(reader, event, "open", EX_OPEN);
    add_action(reader, event, "move", to_point ? EX_MOVE_TO_POINT : EX_MOVE_TO_LINE);
}

static const struct {
    void (*read)(ex_reader *);
    size_t mark_size; // 0 for a kind with no list of its own
} kinds[EX_SECTION_UNKNOWN] = {
    [EX_SECTION_WALL] = {read_wall, sizeof(ex_wall_mark)},
    [EX_SECTION_ERASE] = {read_outline_mark, sizeof(ex_outline_mark)},
    [EX_SECTION_DOOR] = {read_opening, sizeof(ex_opening_mark)},
    [EX_SECTION_EXIT] = {read_opening, 0},
    [EX_SECTION_GOAL] = {read_opening, 0},
    [EX_SECTION_PEOPLE] = {ex_read_people, sizeof(ex_people_mark)},
    [EX_SECTION_COUNTER] = {read_counter, sizeof(ex_counter_mark)},
    [EX_SECTION_AREA] = {read_outline_mark, sizeof(ex_outline_mark)},
    [EX_SECTION_HAZARD] = {read_hazard, sizeof(ex_hazard_mark)},
    [EX_SECTION_EVENT] = {read_event, sizeof(ex_event_mark)},
    [EX_SECTION_FLOOR] = {NULL, sizeof(ex_floor_mark)},
    [EX_SECTION_STAIR] = {ex_read_stair, sizeof(ex_stair_mark)},
    [EX_SECTION_STAIRWELL] = {ex_read_stairwell, sizeof(ex_stairwell_mark)},
};

// Profiles come first, since people may name one that stands below them.
static void read_marks(ex_reader *reader)
{
    const GPtrArray *sections = reader->scenario->sections;
    for (guint i = 0; i < sections->len && !reader->failed; i++) {
        reader->section = sections->pdata[i];
        if (reader->section->kind == EX_SECTION_PROFILE)
            ex_read_profile(reader);
    }
    for (guint i = 0; i < sections->len && !reader->failed; i++) {
        reader->section = sections->pdata[i];
        if (kinds[reader->section->kind].read)
            kinds[reader->section->kind].read(reader);
    }
}

// Events and assigned exits name an opening without saying of what kind it is.
static void check_opening_names(ex_reader *reader)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < reader->settings->opening_count && !reader->failed; i++) {
        const ex_opening_mark *opening = &reader->settings->openings[i];
        if (opening->removed)
            continue;
        char *name = ex_fold_name(opening->mark.name);
        const ex_section *first = g_hash_table_lookup(seen, name);
        if (first)
            ex_refuse_at(
                reader, opening->mark.source,
                "[%s] has the name of [%s]. Rename it, or write '%s' if that one is meant.",
                opening->mark.section->title, first->title, first->title);
        g_hash_table_replace(seen, name, (void *)opening->mark.section);
    }
}

static const void *take_marks(ex_reader *reader, ex_section_kind kind, size_t *count)
{
    *count = reader->marks[kind]->len;
    return ex_reader_keep(reader, g_array_free(g_steal_pointer(&reader->marks[kind]), FALSE));
}

static void publish_marks(ex_reader *reader)
{
    ex_settings *to = reader->settings;
    to->floors = take_marks(reader, EX_SECTION_FLOOR, &to->floor_count);
    to->walls = take_marks(reader, EX_SECTION_WALL, &to->wall_count);
    to->erasures = take_marks(reader, EX_SECTION_ERASE, &to->erasure_count);
    to->openings = take_marks(reader, EX_SECTION_DOOR, &to->opening_count);
    to->people = take_marks(reader, EX_SECTION_PEOPLE, &to->people_count);
    to->counters = take_marks(reader, EX_SECTION_COUNTER, &to->counter_count);
    to->areas = take_marks(reader, EX_SECTION_AREA, &to->area_count);
    to->hazards = take_marks(reader, EX_SECTION_HAZARD, &to->hazard_count);
    to->events = take_marks(reader, EX_SECTION_EVENT, &to->event_count);
    to->stairs = take_marks(reader, EX_SECTION_STAIR, &to->stair_count);
    to->stairwells = take_marks(reader, EX_SECTION_STAIRWELL, &to->stairwell_count);
}

static void read_all(ex_reader *reader, owned_settings *owned)
{
    if (owned->scenario->sections->len == 0)
        ex_refuse_at(reader, (ex_source){owned->scenario->path, 0},
                     "the scenario is empty. Start with [plan] and 'file = DRAWING.svg'.");
    check_sections(reader, owned->joined);
    if (reader->failed)
        return;
    const ex_section *single[EX_SECTION_WALL];
    for (size_t i = 0; i < EX_SECTION_WALL; i++)
        single[i] = owned->joined[i].entries ? &owned->joined[i] : NULL;
    reader->section = single[EX_SECTION_RUN];
    read_run(reader);
    reader->section = single[EX_SECTION_MODEL];
    read_model(reader);
    ex_read_floors(reader, single[EX_SECTION_PLAN]);
    read_marks(reader);
}

// The window saves a guess that nobody has checked as such a comment. Every time rests on it.
static void warn_of_guesses(const GArray *entries, ex_warnings *warnings)
{
    static const char mark[] = "# UNCHECKED: ";
    for (guint i = 0; i < entries->len; i++) {
        const ex_entry *entry = &g_array_index(entries, ex_entry, i);
        if (g_str_has_prefix(entry->text, mark))
            ex_warn(warnings, entry->source, "%s", entry->text + strlen(mark));
    }
}

ex_settings *ex_settings_read(const ex_scenario *scenario, ex_warnings *warnings, ex_error *error)
{
    owned_settings *owned = g_new0(owned_settings, 1);
    owned->scenario = ex_scenario_copy(scenario);
    owned->memory = g_ptr_array_new_with_free_func(g_free);
    owned->settings.path = owned->scenario->path;

    g_autoptr(GHashTable) floors = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) profiles = g_hash_table_new(g_str_hash, g_str_equal);
    ex_reader reader = {.settings = &owned->settings,
                        .scenario = owned->scenario,
                        .memory = owned->memory,
                        .floors = floors,
                        .profiles = profiles,
                        .warnings = warnings,
                        .error = error};
    for (size_t i = 0; i < EX_SECTION_UNKNOWN; i++)
        if (kinds[i].mark_size)
            reader.marks[i] = g_array_new(FALSE, FALSE, (guint)kinds[i].mark_size);
    warn_of_guesses(owned->scenario->preamble, warnings);
    read_all(&reader, owned);
    publish_marks(&reader);
    check_opening_names(&reader);
    if (!reader.failed)
        return &owned->settings;
    ex_settings_destroy(&owned->settings);
    return NULL;
}

void ex_settings_destroy(ex_settings *settings)
{
    if (!settings)
        return;
    owned_settings *owned = (owned_settings *)settings;
    g_ptr_array_unref(owned->memory);
    ex_scenario_destroy(owned->scenario);
    g_free(owned);
}
