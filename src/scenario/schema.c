#include "scenario/schema.h"

#include "base/text.h"
#include "scenario/model.h"

#include <glib.h>
#include <string.h>

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define DRAWING_KEYS "file", "scale", "walls", "ignore", "layer", "crop", "swings"
#define TRAIT_KEYS "speed", "stair-up", "stair-down", "radius", "delay"
#define DOOR_KEYS "line", "width", "depth", "flow", "closed", "remove", "floor"

enum {
    MOST_RIVALRIES = 2,
    MOST_LISTED = 20 // a longer list of words would crowd the cure out of a message
};

static const struct {
    const char *word;
    const char *const *keys;
    const char *const *rivals[MOST_RIVALRIES];
} kinds[] = {
    [EX_SECTION_PLAN] = {"plan", WORDS(DRAWING_KEYS), {0}},
    [EX_SECTION_RUN] = {"run", WORDS("calibration", "max-time", "time-step", "exit-choice"), {0}},
    [EX_SECTION_MODEL] = {"model", NULL, {0}},
    [EX_SECTION_WALL] = {"wall",
                         WORDS("line", "thickness", "rect", "polygon", "floor"),
                         {WORDS("line", "rect", "polygon")}},
    [EX_SECTION_ERASE] = {"erase", WORDS("rect", "polygon", "floor"), {WORDS("rect", "polygon")}},
    [EX_SECTION_DOOR] = {"door", WORDS(DOOR_KEYS), {0}},
    [EX_SECTION_EXIT] = {"exit", WORDS(DOOR_KEYS, "at", "radius"), {WORDS("line", "at")}},
    [EX_SECTION_GOAL] = {"goal", WORDS("at", "radius", "closed", "remove", "floor"), {0}},
    [EX_SECTION_PEOPLE] = {"people",
                           WORDS("rect", "polygon", "room", "at", "count", "density", "use",
                                 "profile", TRAIT_KEYS, "exit", "party", "mill", "remove", "floor"),
                           {WORDS("rect", "polygon", "room", "at"),
                            WORDS("count", "density", "use")}},
    [EX_SECTION_PROFILE] = {"profile", WORDS(TRAIT_KEYS), {0}},
    [EX_SECTION_COUNTER] = {"counter", WORDS("line", "floor"), {0}},
    [EX_SECTION_AREA] = {"area", WORDS("rect", "polygon", "floor"), {WORDS("rect", "polygon")}},
    [EX_SECTION_HAZARD] = {"hazard", WORDS("at", "radius", "time", "growth", "floor"), {0}},
    [EX_SECTION_EVENT] = {"event",
                          WORDS("time", "close", "open", "move", "line", "at", "floor"),
                          {WORDS("line", "at")}},
    [EX_SECTION_FLOOR] = {"floor",
                          WORDS(DRAWING_KEYS, "elevation", "offset", "repeat", "height",
                                "first-number"),
                          {0}},
    [EX_SECTION_STAIR] = {"stair",
                          WORDS("upper", "lower", "top", "bottom", "riser", "tread", "closed"),
                          {0}},
    [EX_SECTION_STAIRWELL] = {"stairwell",
                              WORDS("doors", "width", "riser", "tread", "depth", "closed"),
                              {0}},
};

ex_section_kind ex_schema_kind(const char *word)
{
    ex_section_kind kind = 0;
    while (kind < EX_SECTION_UNKNOWN && strcmp(kinds[kind].word, word) != 0)
        kind++;
    return kind;
}

const char **ex_schema_keys(ex_section_kind kind)
{
    GPtrArray *keys = g_ptr_array_new();
    if (kind == EX_SECTION_MODEL)
        for (const ex_model_key *key = ex_model_keys; key->name; key++)
            g_ptr_array_add(keys, (void *)key->name);
    else
        for (const char *const *key = kinds[kind].keys; *key; key++)
            g_ptr_array_add(keys, (void *)*key);
    g_ptr_array_add(keys, NULL);
    return (const char **)g_ptr_array_free(keys, FALSE);
}

char *ex_did_you_mean(const char *typed, const char *const *words)
{
    size_t count = g_strv_length((char **)words);
    const char *near = ex_nearest_word(typed, words, count);
    if (near)
        return g_strdup_printf("Did you mean '%s'?", near);
    GString *text = g_string_new("Choose from: ");
    for (size_t i = 0; i < MIN(count, MOST_LISTED); i++)
        g_string_append_printf(text, "%s%s", i ? ", " : "", words[i]);
    g_string_append(text, count > MOST_LISTED ? " and others." : ".");
    return g_string_free(text, FALSE);
}

bool ex_schema_check_title(const char *word, const char *name, ex_source source, ex_error *error)
{
    ex_section_kind kind = ex_schema_kind(word);
    if (kind < EX_SECTION_WALL && *name)
        return ex_fail_at(error, source, "[%s] takes no name. Remove '%s'%s.", word, name,
                          kind == EX_SECTION_PLAN ? ", or give each storey a [floor NAME]" : "");
    if (kind != EX_SECTION_UNKNOWN)
        return true;
    const char *words[EX_SECTION_UNKNOWN + 1] = {0};
    for (size_t i = 0; i < EX_SECTION_UNKNOWN; i++)
        words[i] = kinds[i].word;
    g_autofree char *cure = ex_did_you_mean(word, words);
    return ex_fail_at(error, source, "unknown section '%.60s'. %s", word, cure);
}

static bool has_key(ex_section_kind kind, const char *key)
{
    return kind == EX_SECTION_MODEL ? ex_model_find(key) != NULL
                                    : g_strv_contains(kinds[kind].keys, key);
}

bool ex_schema_check_key(ex_section_kind kind, const char *key, ex_source source, ex_error *error)
{
    if (has_key(kind, key))
        return true;
    GString *homes = g_string_new(NULL);
    for (ex_section_kind other = 0; other < EX_SECTION_UNKNOWN; other++)
        if (has_key(other, key))
            g_string_append_printf(homes, "%s[%s]", homes->len ? " or " : "", kinds[other].word);
    g_autofree const char **keys = ex_schema_keys(kind);
    g_autofree char *cure = ex_did_you_mean(key, keys);
    ex_fail_at(error, source, "unknown key '%.60s' in [%s]%s%s. %s", key, kinds[kind].word,
               homes->len ? "; it belongs in " : "", homes->str, cure);
    g_string_free(homes, TRUE);
    return false;
}

bool ex_schema_rivals(ex_section_kind kind, const char *key, const char *other)
{
    for (size_t i = 0; i < MOST_RIVALRIES && kinds[kind].rivals[i]; i++) {
        const char *const *rivals = kinds[kind].rivals[i];
        if (g_strv_contains(rivals, key) && g_strv_contains(rivals, other))
            return strcmp(key, other) != 0;
    }
    return false;
}
