#include "view/ui/questions.h"

#include "view/desk/placing.h"

enum {
    MOST_PEOPLE = 1000000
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
    if (!is_on_a_floor(owner, asked->subject))
        return NULL;
    edit *change = desk_edit(owner->desk, EDIT_MARK_UP);
    if (asked->subject->section)
        edit_label(change, "Recount %s", asked->subject->name);
    else
        edit_add(change, asked->subject);
    edit_set(change, asked->subject->section, is_use ? "use" : "count",
             g_strdelimit(answer, " ", '-'));
    desk_commit(owner->desk, change);
    return NULL;
}

void ask_for_people(app *owner, mark *place)
{
    int index = place->outline == AS_POINT
                    ? ex_plan_room_at(owner->desk->design->plan, place->space, place->points[0])
                    : EX_NONE;
    const ex_room *room = index == EX_NONE ? NULL : &geometry_of(owner)->rooms[index];
    g_autofree char *title = room ? g_strdup_printf("Fill %s, %.0f m²", room->name, room->area)
                                  : g_strdup("Fill this area");
    dialog *asked = dialog_open(owner, set_people, title,
                                "Give a number of people, or a use: its occupant load factor then "
                                "gives the number from the floor area.");
    asked->subject = place;
    dialog_add_field(asked, "");
    dialog_add_choices(asked, (const char *[]){"1", "5", "10", "20", "30", "50", "100", "200",
                                               "500", "Office", "Classroom", "Restaurant", "Chairs",
                                               "Standing", "Shop", "Workshop", "Storage", NULL});
}

static const char *set_walls(app *owner, const dialog *asked, int choice,
                             G_GNUC_UNUSED const char *text)
{
    if (!is_on_a_floor(owner, asked->subject))
        return NULL;
    edit *change = desk_edit(owner->desk, EDIT_MARK_UP);
    edit_walls(change, asked->subject->space, asked->details[choice / 2], choice % 2 == 0);
    desk_commit(owner->desk, change);
    return NULL;
}

typedef struct picking {
    app *owner;
    char *drawing;
    spot place;
    ex_point at; // in the drawing's units, as is the reach
    double reach;
    ex_inventory *inventory;
    ex_pick pick;
} picking;

static void work(G_GNUC_UNUSED job *self, void *data)
{
    picking *task = data;
    task->inventory = ex_inventory_load(task->drawing, NULL);
    if (task->inventory)
        task->pick = ex_inventory_pick(task->inventory, task->at, task->reach);
}

static void done(void *data)
{
    picking *task = data;
    const ex_listed *pen = task->pick.pen;
    const ex_listed *layer = task->pick.layer;
    task->owner->chore.job = NULL;
    if (!pen) {
        app_tell(task->owner, TONE_WARNING, "There is no line of the drawing there.");
        return;
    }
    g_autoptr(GString) body = g_string_new("");
    g_string_printf(body, "Its pen is %s (%zu shapes).", pen->selector, pen->shapes);
    if (layer)
        g_string_append_printf(body, "\nIts layer is %s (%zu shapes).", layer->selector,
                               layer->shapes);
    dialog *asked = dialog_open(task->owner, set_walls, "Are these lines walls?", body->str);
    asked->subject = mark_create(MARK_WALL, AS_POINT, task->place.space, &task->place.at, 1);
    asked->details[0] = g_strdup(pen->selector);
    asked->details[1] = layer ? g_strdup(layer->selector) : NULL;
    dialog_add_choices(asked, (const char *[]){"Take pen", "Drop pen", layer ? "Take layer" : NULL,
                                               "Drop layer", NULL});
}

static void release(void *data)
{
    picking *task = data;
    g_clear_pointer(&task->inventory, ex_inventory_destroy);
    g_free(task->drawing);
    g_free(task);
}

void ask_about_pen(app *owner, spot place, double reach)
{
    static const job_kind kind = {work, done, release, false};
    const ex_space *floor = &app_frame(owner)->stage->geometry->spaces[place.space];
    if (!floor->drawing) {
        app_tell(owner, TONE_WARNING, "There is no drawing here to take walls from.");
        return;
    }
    if (!app_may_start_chore(owner))
        return;
    picking *task = g_new(picking, 1);
    *task = (picking){.owner = owner,
                      .drawing = g_strdup(floor->drawing),
                      .place = place,
                      .at = units_from_metres(floor, place.at),
                      .reach = reach / floor->scale};
    owner->chore = (chore){jobs_start(owner->jobs, &kind, task), "Reading the drawing"};
}
