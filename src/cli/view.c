#include "cli/window_options.h"

// NULL for the start screen. Options that only make sense with a plan get the school.
static char *plan_path(const cli_call *call, const view_options *options, bool films)
{
    if (call->operands.count)
        return g_strdup(call->operands.items[0]);
    bool needs_plan = films || options->at > 0 || options->paused || call->sets.count;
    return needs_plan ? g_build_filename(options->samples, "school.svg", NULL) : NULL;
}

static ex_status view_main(cli_call *call)
{
    view_options own = {0};
    const char *video = NULL;
    const cli_option more[] = {
        {"video", CLI_TEXT, &video, "F",
         "Film the run as .mp4 or .gif; needs ffmpeg, but no display", 0, 0},
        {"speed", CLI_NUMBER, &own.speed, "N", "Times real time (1; a video fits 30 s)", 0.125,
         1000},
        {"show", CLI_TEXT, &own.show, "LIST",
         "Of speed,waiting,density,routes,trails,hold-ups,triangles,grid", 0, 0},
        {"floor", CLI_TEXT, &own.floor, "NAME", "Show only this floor", 0, 0},
        {"status", CLI_TEXT, &own.status, "F", "Keep the window's state in this file, for scripts",
         0, 0},
        {0}};
    view_options options = cli_parse_window(call, more);
    if (video && options.screenshot)
        return cli_misuse(call, "Give either --video or --screenshot.");
    g_autofree char *samples = cli_find_floorplans();
    options.samples = samples;
    options.speed = own.speed;
    options.show = own.show;
    options.floor = own.floor;
    options.status = own.status;
    g_autofree char *path = plan_path(call, &options, video);
    if (path && !*path && !call->operands.count)
        return cli_misuse(call, "The samples are missing, so name a plan.");

    ex_error error;
    ex_scenario *scenario = path ? cli_load_scenario(call, path, &error) : NULL;
    if (path && !scenario)
        return cli_fail(&error);
    bool shown = video ? view_video(scenario, &options, video, &error)
                       : view_workbench(scenario, &options, &error);
    g_clear_pointer(&scenario, ex_scenario_destroy);
    return shown ? EX_OK : cli_fail(&error);
}

const cli_command cli_view_command = {
    .name = "view",
    .usage = "[PLAN]",
    .summary = "Mark up a drawing, watch people leave, and drag the exits to ask what if",
    .example = "view floorplans/theatre.svg --screenshot theatre.png --at 20",
    .most_operands = 1,
    .main = view_main,
};
