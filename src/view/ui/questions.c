#include "view/ui/questions.h"

#include "view/desk/floors.h"
#include "view/desk/placing.h"

enum {
    MOST_PEOPLE = 1000000,
    MOST_STOREYS = 200
};

static const ex_geometry *geometry_of(const app *owner)
{
    return ex_plan_geometry(owner->desk->design->plan);
}

static bool is_on_a_floor(const app *owner, const mark *subject)
{
    return subject->space < floor_count(geometry_of(owner));
}

static const char *set_scale(app *owner, const dialog *asked, G_GNUC_UNUSED int choice,
                             const char *text)
{
    double metres = 0;
    if (!read_length(text, &metres))
        return "Give a length, such as 4.5, 900 mm or 20 ft.";
    if (!is_on_a_floor(owner, asked->subject))
        return NULL;
    int floor = asked->subject->space;
    double scale = geometry_of(owner)->spaces[floor].scale * metres / mark_width(asked->subject);
    char value[G_ASCII_DTOSTR_BUF_SIZE];
    edit *change = desk_edit(owner->desk, EDIT_MARK_UP);
    g_autofree char *section = edit_floor_section(change, floor, "scale");
    edit_label(change, "Set the scale");
    edit_set(change, section, "scale", g_ascii_formatd(value, sizeof value, "%.5g", scale));
    desk_commit(owner->desk, change);
    hand_take_tool(owner, TOOL_SELECT);
    return NULL;
}

void ask_for_length(app *owner, mark *line)
{
    g_autofree char *body =
        owner->desk->design->scale_is_guessed
            ? g_strdup("In metres, unless you add mm, cm, in or ft.")
            : g_strdup_printf("At the present scale it is %.2f m. Give metres, unless you add mm, "
                              "cm, in or ft.",
                              mark_width(line));
    dialog *asked = dialog_open(owner, set_scale, "How long is that line?", body);
    asked->subject = line;
    dialog_add_field(asked, "");
    dialog_add_choices(asked, (const char *[]){"0.9 m", "1 m", "2 m", "5 m", "10 m", "20 m", "3 ft",
                                               "6 ft", "10 ft", "20 ft", "50 ft", NULL});
}

static const char *set_people(app *owner, const dialog *asked, G_GNUC_UNUSED int choice,
                              const char *text)
{
    g_autofree char *answer = g_strstrip(g_ascii_strdown(text, -1));
    bool is_use = g_ascii_isalpha(answer[0]);
    if (!is_use && !g_ascii_string_to_unsigned(answer, 10, 1, MOST_PEOPLE, NULL, NULL))
        return "Give a whole number of people, or a use.";
    if (asked->subject && !is_on_a_floor(owner, asked->subject))
        return NULL;
    edit *change = desk_edit(owner->desk, EDIT_MARK_UP);
    if (asked->subject)
        edit_add(change, asked->subject);
    else
        edit_label(change, "Recount %s", name_in_title(asked->details[0], MARK_PEOPLE));
    const char *section = asked->subject ? asked->subject->section : asked->details[0];
    if (strcmp(answer, "nobody") == 0)
        edit_set(change, section, "remove", "yes");
    else
        edit_set(change, section, is_use ? "use" : "count", g_strdelimit(answer, " ", '-'));
    desk_commit(owner->desk, change);
    return NULL;
}

static dialog *ask_how_many(app *owner, const char *title, const char *remark)
{
    g_autofree char *body = g_strconcat(remark,
                                        "Give a number of people, or a use: its occupant load "
                                        "factor then gives the number from the floor area.",
                                        NULL);
    dialog *asked = dialog_open(owner, set_people, title, body);
    dialog_add_field(asked, "");
    dialog_add_choices(asked, (const char *[]){"1", "5", "10", "20", "30", "50", "100", "200",
                                               "500", "Office", "Classroom", "Restaurant", "Chairs",
                                               "Standing", "Shop", "Workshop", "Storage", NULL});
    return asked;
}

void ask_to_recount(app *owner, const char *name)
{
    g_autofree char *title = g_strdup_printf("How many in %s?", name);
    dialog *asked = ask_how_many(
        owner, title,
        floor_count(geometry_of(owner)) > 1 ? "This is for each floor that the group is on. " : "");
    asked->details[0] = g_strconcat("people ", name, NULL);
    dialog_add_choices(asked, (const char *[]){"Nobody", NULL});
}

// The name of the group that a room has to itself, or NULL.
static const char *group_of_room(const app *owner, int room)
{
    const design *of = owner->desk->design;
    const group *counted = census_group_in(&of->census, room);
    const GPtrArray *marks = app_frame(owner)->stage->marks;
    for (guint i = 0; i < marks->len; i++) {
        const mark *each = marks->pdata[i];
        if (strcmp(each->key, "room") == 0 &&
            ex_plan_room_at(of->plan, each->space, each->points[0]) == room)
            return each->name;
    }
    return counted ? counted->name : NULL;
}

void ask_for_people(app *owner, mark *place)
{
    const design *of = owner->desk->design;
    int index = place->outline == AS_POINT
                    ? ex_plan_room_at(of->plan, place->space, place->points[0])
                    : EX_NONE;
    if (index == EX_NONE) {
        ask_how_many(owner, "Fill this area", "")->subject = place;
    } else if (group_of_room(owner, index)) {
        ask_to_recount(owner, group_of_room(owner, index));
        mark_free(place);
    } else {
        const ex_room *room = &geometry_of(owner)->rooms[index];
        size_t there = of->census.in_room[index];
        g_autofree char *title = g_strdup_printf("Fill %s, %.0f m²", room->name, room->area);
        g_autofree char *remark =
            g_strdup_printf("These are added to the %zu of other groups who start here. ", there);
        ask_how_many(owner, title, there > 0 ? remark : "")->subject = place;
    }
}

static const char *set_name(app *owner, const dialog *asked, G_GNUC_UNUSED int choice,
                            const char *text)
{
    g_autofree char *name = g_strstrip(g_strdup(text));
    if (!*name || strpbrk(name, "[]=;"))
        return "Give a name, without [ ] = or ;";
    edit *change = desk_edit(owner->desk, EDIT_QUIET);
    edit_rename(change, asked->subject, name);
    desk_commit(owner->desk, change);
    return NULL;
}

void ask_for_name(app *owner)
{
    mark *subject = mark_copy(hand_selection(owner));
    g_autofree char *title = g_strdup_printf("Rename %s", subject->name);
    dialog *asked =
        dialog_open(owner, set_name, title, "The name goes into the CSV files and the report.");
    asked->subject = subject;
    dialog_add_field(asked, "");
}

static const char *set_walls(app *owner, const dialog *asked, int choice,
                             G_GNUC_UNUSED const char *text)
{
    if (!is_on_a_floor(owner, asked->subject))
        return NULL;
    edit *change = desk_edit(owner->desk, EDIT_MARK_UP);
    edit_walls(change, asked->subject->space, asked->details[choice / 2], choice % 2 == 0,
               asked->details[2]);
    desk_commit(owner->desk, change);
    return NULL;
}

static const char *set_storeys(app *owner, const dialog *asked, G_GNUC_UNUSED int choice,
                               const char *text)
{
    guint64 count = 0;
    if (!g_ascii_string_to_unsigned(text, 10, 2, MOST_STOREYS, &count, NULL))
        return "Give a whole number from 2 to 200.";
    edit *change = desk_edit(owner->desk, EDIT_MARK_UP);
    edit_add_storeys(change, (int)count, asked->details[0]);
    desk_commit(owner->desk, change);
    hand_take_tool(owner, TOOL_STAIR);
    return NULL;
}

// A question that needs to know the drawing's layers and pens.
typedef struct reading reading;

struct reading {
    app *owner;
    void (*ask)(const reading *self);
    spot place;
    char *drawing;
    ex_point at; // in the drawing's units, as is the reach
    double reach;
    ex_inventory *inventory; // NULL without a drawing
    ex_pick pick;
};

static void work(G_GNUC_UNUSED job *self, void *data)
{
    reading *task = data;
    task->inventory = task->drawing ? ex_inventory_load(task->drawing, NULL) : NULL;
    if (task->inventory)
        task->pick = ex_inventory_pick(task->inventory, task->at, task->reach);
}

static void done(void *data)
{
    reading *task = data;
    task->owner->chore.job = NULL;
    task->ask(task);
}

static void release(void *data)
{
    reading *task = data;
    g_clear_pointer(&task->inventory, ex_inventory_destroy);
    g_free(task->drawing);
    g_free(task);
}

static void read_drawing(app *owner, spot place, double reach, void (*ask)(const reading *))
{
    static const job_kind kind = {work, done, release, false};
    const ex_space *floor = &app_frame(owner)->stage->geometry->spaces[place.space];
    if (!app_may_start_chore(owner))
        return;
    reading *task = g_new(reading, 1);
    *task = (reading){.owner = owner,
                      .ask = ask,
                      .place = place,
                      .drawing = g_strdup(floor->drawing),
                      .at = units_from_metres(floor, place.at),
                      .reach = reach / floor->scale};
    owner->chore = (chore){jobs_start(owner->jobs, &kind, task), "Reading the drawing"};
}

static void ask_whether_walls(const reading *task)
{
    const ex_listed *pen = task->pick.pen;
    const ex_listed *layer = task->pick.layer;
    if (!pen) {
        app_tell(task->owner, TONE_WARNING, "There is no line of a drawing there.");
        return;
    }
    g_autoptr(GString) body = g_string_new("");
    g_string_printf(body, "Pen: %s (%zu shapes)", pen->selector, pen->shapes);
    if (layer)
        g_string_append_printf(body, "\nLayer: %s (%zu shapes)", layer->selector, layer->shapes);
    dialog *asked = dialog_open(task->owner, set_walls, "Are these lines walls?", body->str);
    asked->subject = mark_create(MARK_WALL, AS_POINT, task->place.space, &task->place.at, 1);
    asked->details[0] = g_strdup(pen->selector);
    asked->details[1] = layer ? g_strdup(layer->selector) : NULL;
    asked->details[2] = layers_named(task->inventory, "wall");
    dialog_add_choices(asked, (const char *[]){"Take pen", "Drop pen", layer ? "Take layer" : NULL,
                                               "Drop layer", NULL});
}

void ask_about_pen(app *owner, spot place, double reach)
{
    read_drawing(owner, place, reach, ask_whether_walls);
}

static void ask_how_many_storeys(const reading *task)
{
    dialog *asked =
        dialog_open(task->owner, set_storeys, "How many storeys?",
                    "Stairs need more than one floor. Each upper storey will be a copy of this "
                    "floor and its people, without the exits, 3.5 m above the last.");
    asked->details[0] = layers_named(task->inventory, "exit");
    dialog_add_field(asked, "");
    dialog_add_choices(asked, (const char *[]){"2", "3", "4", "5", "6", "8", "10", "20", NULL});
}

void ask_for_storeys(app *owner)
{
    read_drawing(owner, (spot){0}, 0, ask_how_many_storeys);
}
