#include "plan/survey.h"

#include "plan/regions.h"

// A region open to the outside is a room if its area is at least this times the square of its
// widest gap. Less is a corner, a recess or a porch.
#define DEEP_ENOUGH 0.7

// m and m2. Less is no room. With no gate either, a narrow space is a wall's inside or a duct.
#define ROOM_RADIUS 0.18
#define ROOM_AREA 0.3
#define SEALED_ROOM_RADIUS 0.45

// m2. With less than this indoors, a floor is no building but a site with a few obstacles.
#define LEAST_BUILDING 4.0

// Regions that doors join indoors.
typedef struct suite {
    double area;
    int rooms;
    bool peopled;
    bool has_way_out;
    bool before_exit, behind_exit;
} suite;

typedef struct surveyor {
    ex_regions regions;
    ex_survey *survey;
    GArray *stranded; // uint32_t nodes outdoors that ought to be floor
    bool people_stranded;
    ex_point first_stranded;
} surveyor;

static ex_digest digest_array(ex_digest digest, const GArray *array)
{
    return ex_digest_bytes(digest, array->data,
                           (size_t)array->len * g_array_get_element_size((GArray *)array));
}

ex_digest ex_survey_digest(const ex_survey_request *request)
{
    ex_digest digest = ex_digest_text(request->layout->digest, "survey");
    for (guint i = 0; i < request->gates->len; i++) {
        const ex_gate *gate = &g_array_index(request->gates, ex_gate, i);
        digest = EX_DIGEST(EX_DIGEST(digest, gate->kind), gate->radius);
        digest = EX_DIGEST(EX_DIGEST(digest, gate->line), gate->leaf);
    }
    digest = digest_array(digest_array(digest, request->pockets), request->witnesses);
    return EX_DIGEST(digest, request->has_walls);
}

static uint32_t suite_of(const ex_regions *regions, uint32_t label)
{
    while (ex_region_at(regions, label)->suite != label) {
        ex_region *region = ex_region_at(regions, label);
        label = region->suite = ex_region_at(regions, region->suite)->suite;
    }
    return label;
}

static uint32_t whole_of(const ex_regions *regions, uint32_t label)
{
    while (ex_region_at(regions, label)->whole != label) {
        ex_region *region = ex_region_at(regions, label);
        label = region->whole = ex_region_at(regions, region->whole)->whole;
    }
    return label;
}

static void join_wholes(const ex_regions *regions, uint32_t a, uint32_t b)
{
    ex_region_at(regions, whole_of(regions, a))->whole = whole_of(regions, b);
}

// One gate's contacts.
typedef struct touching {
    const ex_gate *gate;
    size_t index;
    const ex_contact *contacts;
    size_t count;
} touching;

// Steps through the gates that touch anything. Start from a zeroed `touching`.
static bool next_touching(const ex_regions *regions, touching *at)
{
    if (regions->contacts->len == 0)
        return false;
    const ex_contact *all = (const ex_contact *)regions->contacts->data;
    const ex_contact *end = all + regions->contacts->len;
    const ex_contact *first = at->contacts ? at->contacts + at->count : all;
    if (first == end)
        return false;
    *at = (touching){ex_gate_at(regions, first->gate), first->gate, first, 0};
    while (first + at->count < end && first[at->count].gate == first->gate)
        at->count++;
    return true;
}

// The largest region indoors on one side of a gate, or 0.
static uint32_t indoors_on(const ex_regions *regions, const touching *at, int side)
{
    uint32_t best = 0;
    for (size_t i = 0; i < at->count; i++) {
        const ex_region *region = ex_region_at(regions, at->contacts[i].region);
        bool own_doorway = region->doorway && at->gate->kind == EX_GATE_DOOR;
        if (at->contacts[i].side == side && region->indoors && !own_doorway &&
            region->area > ex_region_at(regions, best)->area)
            best = at->contacts[i].region;
    }
    return best;
}

static bool touches_indoors(const ex_regions *regions, const touching *at)
{
    return indoors_on(regions, at, 0) != 0 || indoors_on(regions, at, 1) != 0;
}

// Evidence that a node is floor. A region is taken at its word; the outside needs a second look.
static void claim_as_floor(surveyor *work, uint32_t node)
{
    uint32_t label = work->regions.label[node];
    if (label == EX_OUTSIDE_REGION)
        g_array_append_val(work->stranded, node);
    else if (label != 0)
        ex_region_at(&work->regions, label)->indoors = true;
}

// A group that is partly indoors only overlaps the rest by accident.
static void hear_group(surveyor *work, const ex_witness *witnesses, size_t count)
{
    const ex_regions *regions = &work->regions;
    bool indoors = false;
    bool outside = false;
    for (size_t i = 0; i < count; i++) {
        uint32_t label = regions->label[ex_mesh_nearest(regions->chart.grid, witnesses[i].at)];
        indoors |= ex_region_at(regions, label)->indoors;
        outside |= label == EX_OUTSIDE_REGION;
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t node = (uint32_t)ex_mesh_nearest(regions->chart.grid, witnesses[i].at);
        if (!indoors)
            claim_as_floor(work, node);
        ex_region *region = ex_region_at(regions, regions->label[node]);
        region->peopled |= region->indoors;
    }
    if (outside && !indoors && !work->people_stranded) {
        work->people_stranded = true;
        work->first_stranded = witnesses[count / 2].at;
    }
}

static void hear_witnesses(surveyor *work)
{
    const GArray *all = work->regions.request->witnesses;
    const ex_witness *witness = (const ex_witness *)all->data;
    work->people_stranded = false;
    for (size_t first = 0, end = 0; first < all->len; first = end) {
        while (end < all->len && witness[end].group == witness[first].group)
            end++;
        hear_group(work, witness + first, end - first);
    }
}

static void judge_indoors(surveyor *work)
{
    ex_regions *regions = &work->regions;
    ex_regions_split(regions);
    g_array_set_size(work->stranded, 0);
    for (uint32_t label = EX_OUTSIDE_REGION + 1; label < regions->list->len; label++) {
        ex_region *region = ex_region_at(regions, label);
        region->indoors =
            !region->doorway && region->area >= DEEP_ENOUGH * region->mouth * region->mouth;
    }
    for (touching at = {0}; next_touching(regions, &at);) {
        bool indoors = touches_indoors(regions, &at);
        bool needs_floor = at.gate->kind != EX_GATE_DOOR && !indoors;
        for (size_t i = 0; i < at.count; i++) {
            ex_region *region = ex_region_at(regions, at.contacts[i].region);
            region->indoors |= region->doorway && indoors;
            if (needs_floor && at.contacts[i].region == EX_OUTSIDE_REGION)
                g_array_append_val(work->stranded, at.contacts[i].node);
            else if (needs_floor && at.gate->kind == EX_GATE_PORTAL)
                region->indoors = true;
        }
    }
    hear_witnesses(work);
}

static double area_indoors(const ex_regions *regions)
{
    double area = 0;
    for (uint32_t label = 0; label < regions->list->len; label++)
        if (ex_region_at(regions, label)->indoors)
            area += ex_region_at(regions, label)->area;
    return area;
}

static bool reclaim_bays(surveyor *work, ex_geos *geos)
{
    const ex_survey_request *request = work->regions.request;
    g_autoptr(GArray) outlines = g_array_copy(request->layout->edges);
    g_array_set_size(outlines, outlines->len - 4); // the bounds
    for (guint i = 0; i < request->gates->len; i++)
        if (ex_gate_at(&work->regions, i)->kind != EX_GATE_GOAL)
            g_array_append_vals(outlines, &ex_gate_at(&work->regions, i)->leaf, 1);
    return ex_reclaim_bays(&work->regions.chart, outlines, work->stranded, geos);
}

// The disc decides first. Gates and people that it leaves outdoors then ask for the bays that they
// stand in, and if that is not enough, for all the open ground.
static void find_indoors(surveyor *work, ex_geos *geos)
{
    ex_regions *regions = &work->regions;
    if (regions->request->has_walls)
        ex_mark_outside(&regions->chart);
    judge_indoors(work);
    if (work->stranded->len > 0 && reclaim_bays(work, geos))
        judge_indoors(work);
    bool is_building = area_indoors(regions) >= LEAST_BUILDING;
    if (work->people_stranded || (work->stranded->len > 0 && !is_building)) {
        work->survey->people_outdoors = is_building;
        work->survey->first_outdoors = work->first_stranded;
        ex_replace_marks(&regions->chart, EX_OUTSIDE, EX_PASSABLE);
        judge_indoors(work);
    }
}

static void join_suites(const ex_regions *regions, const touching *door)
{
    uint32_t joined = 0;
    for (size_t i = 0; i < door->count; i++) {
        uint32_t label = door->contacts[i].region;
        if (!ex_region_at(regions, label)->indoors)
            continue;
        joined = joined ? joined : suite_of(regions, label);
        ex_region_at(regions, suite_of(regions, label))->suite = joined;
    }
}

// By the label of the region that stands for each. Free with g_free.
static suite *find_suites(const ex_regions *regions)
{
    for (touching at = {0}; next_touching(regions, &at);)
        if (at.gate->kind == EX_GATE_DOOR)
            join_suites(regions, &at);
    suite *suites = g_new0(suite, regions->list->len);
    for (uint32_t label = 0; label < regions->list->len; label++) {
        const ex_region *region = ex_region_at(regions, label);
        suite *own = &suites[suite_of(regions, label)];
        if (!region->indoors || region->doorway)
            continue;
        own->area += region->area;
        own->rooms += region->radius >= SEALED_ROOM_RADIUS || own->rooms == 0;
        own->peopled |= region->peopled;
    }
    for (touching at = {0}; next_touching(regions, &at);)
        for (size_t i = 0; i < at.count; i++)
            suites[suite_of(regions, at.contacts[i].region)].has_way_out |=
                at.gate->kind != EX_GATE_DOOR && at.gate->kind != EX_GATE_STAIR_DOOR;
    return suites;
}

// Whether the building is on the right of a gate with a region indoors on each side. Beyond it lies
// a stair, a porch, a courtyard or the inside of the sheet's frame.
static bool right_is_floor(const ex_regions *regions, const suite *suites, const ex_gate *gate,
                           const uint32_t side[2])
{
    const suite *left = &suites[suite_of(regions, side[0])];
    const suite *right = &suites[suite_of(regions, side[1])];
    const ex_region *left_region = ex_region_at(regions, side[0]);
    const ex_region *right_region = ex_region_at(regions, side[1]);
    if (left->peopled != right->peopled)
        return right->peopled;
    if (left->has_way_out != right->has_way_out)
        return right->has_way_out;
    if (left != right)
        return right->area * right->rooms > left->area * left->rooms;
    if (side[0] != side[1])
        return right_region->area > left_region->area;
    // The line stands free in one region: it faces the people, or else the bulk of the floor.
    const GArray *witnesses = regions->request->witnesses;
    double lean = 0;
    for (guint i = 0; i < witnesses->len; i++)
        lean += ex_side(gate->line, g_array_index(witnesses, ex_witness, i).at);
    for (guint i = 0; witnesses->len == 0 && i < regions->request->gates->len; i++)
        if (ex_gate_at(regions, i) != gate)
            lean += ex_side(gate->line, ex_middle(ex_gate_at(regions, i)->line));
    return (fabs(lean) > 1e-6 ? lean : ex_side(gate->line, left_region->centre)) < 0;
}

static ex_gate_finding *finding_of(const surveyor *work, const touching *at)
{
    return &g_array_index(work->survey->gates, ex_gate_finding, at->index);
}

// A hall round a stair core and a sheet's frame round a building are the same shapes. So are a
// corridor with an open end and an alley. Only people on one side settle which it is.
static bool may_be_outdoors(const ex_regions *regions, const suite *suites, uint32_t before,
                            uint32_t behind)
{
    const ex_region *floor = ex_region_at(regions, before);
    const ex_region *other = ex_region_at(regions, behind);
    if (behind == 0 || before == behind || other->area < LEAST_BUILDING ||
        (floor->peopled && !other->peopled) ||
        floor->area < suites[suite_of(regions, before)].area / 2)
        return false;
    ex_box inner = ex_box_grown(floor->bounds, -SEALED_ROOM_RADIUS);
    bool surrounds =
        ex_box_contains(inner, other->bounds.low) && ex_box_contains(inner, other->bounds.high);
    return surrounds || (floor->mouth > 0 && other->mouth == 0 && floor->radius < EX_DISC_RADIUS);
}

static void orient_gate(const surveyor *work, suite *suites, const touching *at)
{
    const ex_regions *regions = &work->regions;
    ex_gate_finding *finding = finding_of(work, at);
    uint32_t side[] = {indoors_on(regions, at, 0), indoors_on(regions, at, 1)};
    finding->in_wall = false;
    finding->outdoors = side[0] == 0 && side[1] == 0;
    if (side[0] != 0 && side[1] != 0)
        finding->reversed = right_is_floor(regions, suites, at->gate, side);
    else
        finding->reversed = side[1] != 0;
    if (at->gate->kind == EX_GATE_DOOR)
        return;
    suites[suite_of(regions, side[finding->reversed])].before_exit = true;
    suites[suite_of(regions, side[!finding->reversed])].behind_exit = true;
    finding->doubtful =
        at->gate->kind == EX_GATE_EXIT &&
        may_be_outdoors(regions, suites, side[finding->reversed], side[!finding->reversed]);
}

// Finds the indoor side of each gate. What lies only behind exits is outdoors after all.
static void orient_gates(const surveyor *work)
{
    const ex_regions *regions = &work->regions;
    g_autofree suite *suites = find_suites(regions);
    for (touching at = {0}; next_touching(regions, &at);)
        orient_gate(work, suites, &at);
    for (uint32_t label = 0; label < regions->list->len; label++) {
        const suite *own = &suites[suite_of(regions, label)];
        if (own->behind_exit && !own->before_exit && !own->peopled)
            ex_region_at(regions, label)->indoors = false;
    }
    for (touching at = {0}; next_touching(regions, &at);) {
        ex_gate_finding *finding = finding_of(work, &at);
        int far_side = !finding->reversed;
        if (indoors_on(regions, &at, far_side) != 0)
            continue;
        for (size_t i = 0; i < at.count && indoors_on(regions, &at, !far_side) != 0; i++) {
            const ex_region *region = ex_region_at(regions, at.contacts[i].region);
            finding->outer |= at.contacts[i].side == far_side && !region->doorway &&
                              (at.contacts[i].region == EX_OUTSIDE_REGION || region->mouth > 0);
        }
    }
}

// A gate serves what it touches indoors, or the outdoors if it stands there.
static bool is_served(const surveyor *work, const touching *at, size_t contact)
{
    return at->gate->kind != EX_GATE_DOOR &&
           (finding_of(work, at)->outdoors ||
            ex_region_at(&work->regions, at->contacts[contact].region)->indoors);
}

// A window gap is no way to an exit, unless the user has put a way out or a stair outdoors.
static void join_parts(const surveyor *work)
{
    const ex_regions *regions = &work->regions;
    bool outdoors_in_use = false;
    for (touching at = {0}; next_touching(regions, &at);) {
        bool joins = at.gate->kind == EX_GATE_DOOR || at.gate->kind == EX_GATE_PORTAL;
        for (size_t i = 0; i < at.count && joins; i++)
            join_wholes(regions, at.contacts[i].region, at.contacts[0].region);
        outdoors_in_use |= at.gate->kind != EX_GATE_DOOR && finding_of(work, &at)->outdoors;
    }
    for (uint32_t label = 0; label < regions->list->len; label++) {
        const ex_region *region = ex_region_at(regions, label);
        if (region->mouth > 0 && (outdoors_in_use || !region->indoors))
            join_wholes(regions, label, EX_OUTSIDE_REGION);
    }
}

static void number_parts(const surveyor *work)
{
    const ex_regions *regions = &work->regions;
    GArray *has_exit = work->survey->has_exit;
    g_array_set_size(has_exit, 1);
    for (touching at = {0}; next_touching(regions, &at);) {
        for (size_t i = 0; i < at.count; i++) {
            if (!is_served(work, &at, i))
                continue;
            ex_region *whole = ex_region_at(regions, whole_of(regions, at.contacts[i].region));
            if (whole->part == 0 && has_exit->len <= UINT16_MAX) {
                whole->part = (ex_part)has_exit->len;
                g_array_set_size(has_exit, has_exit->len + 1);
            }
            finding_of(work, &at)->part = whole->part;
            g_array_index(has_exit, bool, whole->part) |=
                whole->part != 0 &&
                (at.gate->kind == EX_GATE_EXIT || at.gate->kind == EX_GATE_GOAL);
        }
    }
    for (uint32_t label = 0; label < regions->list->len; label++)
        ex_region_at(regions, label)->part = ex_region_at(regions, whole_of(regions, label))->part;
}

static bool is_cut_off(const surveyor *work, ex_part part)
{
    const ex_regions *regions = &work->regions;
    double area = 0;
    for (uint32_t label = 0; label < regions->list->len; label++) {
        const ex_region *region = ex_region_at(regions, label);
        if (region->part == part && region->peopled)
            return false;
        area += region->part == part && region->indoors ? region->area : 0;
    }
    for (touching at = {0}; next_touching(regions, &at);)
        if (at.gate->kind == EX_GATE_PORTAL && finding_of(work, &at)->part == part)
            return false;
    return area < area_indoors(regions) / 2;
}

static void list_rooms(const surveyor *work)
{
    const ex_regions *regions = &work->regions;
    GArray *rooms = work->survey->rooms;
    for (uint32_t label = 0; label < regions->list->len; label++) {
        ex_region *region = ex_region_at(regions, label);
        if (!region->gated && !region->peopled && region->radius < SEALED_ROOM_RADIUS)
            region->indoors = false;
        if (!region->indoors || region->doorway || region->radius < ROOM_RADIUS ||
            region->area < ROOM_AREA || rooms->len == UINT16_MAX)
            continue;
        ex_room_finding room = {region->widest, 0, region->part,
                                g_array_new(false, false, sizeof(ex_triangle))};
        g_array_append_val(rooms, room);
        region->zone = (uint16_t)rooms->len;
    }
    for (guint i = 0; i < regions->mouths->len; i++) {
        ex_mouth mouth = g_array_index(regions->mouths, ex_mouth, i);
        if (ex_region_at(regions, regions->label[mouth.node])->zone != 0)
            g_array_append_val(work->survey->gaps, mouth.line);
    }
}

static void flag_nodes(uint8_t *flags, GArray *nodes, uint8_t flag)
{
    for (guint i = 0; i < nodes->len; i++)
        flags[g_array_index(nodes, uint32_t, i)] |= flag;
    g_array_unref(nodes);
}

// Until they have crossed an exit's line people are indoors, whichever node is nearest to them.
static void flag_thresholds(const surveyor *work)
{
    const ex_mesh *grid = work->regions.chart.grid;
    for (touching at = {0}; next_touching(&work->regions, &at);) {
        if (at.gate->kind != EX_GATE_EXIT || finding_of(work, &at)->outdoors)
            continue;
        double leaf = ex_seen_from(at.gate->line, ex_middle(at.gate->leaf)).y;
        double half = 0.75 * grid->step;
        ex_quad strip =
            ex_strip(at.gate->line, (ex_span){fmin(leaf, 0) - half, fmax(leaf, 0) + half});
        flag_nodes(work->survey->flags, ex_nodes_in(grid, strip.corner, 4), EX_NODE_INDOORS);
    }
}

static void clear_room(void *room)
{
    g_array_unref(((ex_room_finding *)room)->floor);
}

static ex_survey *empty_survey(const ex_survey_request *request)
{
    size_t size = ex_mesh_size(&request->layout->grid);
    ex_survey *survey = g_new(ex_survey, 1);
    *survey = (ex_survey){.digest = ex_survey_digest(request),
                          .flags = g_try_new0(uint8_t, size),
                          .zone = g_try_new0(uint16_t, size),
                          .part = g_try_new0(ex_part, size),
                          .has_exit = g_array_new(false, true, sizeof(bool)),
                          .gates = g_array_new(false, false, sizeof(ex_gate_finding)),
                          .rooms = g_array_new(false, false, sizeof(ex_room_finding)),
                          .gaps = g_array_new(false, false, sizeof(ex_line))};
    g_array_set_clear_func(survey->rooms, clear_room);
    ex_gate_finding untouched = {.in_wall = true};
    for (guint i = 0; i < request->gates->len; i++)
        g_array_append_val(survey->gates, untouched);
    if (!survey->flags || !survey->zone || !survey->part)
        g_clear_pointer(&survey, ex_survey_destroy);
    return survey;
}

static void complete(surveyor *work, ex_geos *geos)
{
    find_indoors(work, geos);
    orient_gates(work);
    join_parts(work);
    number_parts(work);
    for (touching at = {0}; next_touching(&work->regions, &at);)
        if (at.gate->kind == EX_GATE_GOAL)
            finding_of(work, &at)->cut_off = is_cut_off(work, finding_of(work, &at)->part);
    list_rooms(work);
    ex_regions_reach_walls(&work->regions, work->survey->flags);
    ex_regions_write(&work->regions, work->survey);
    flag_thresholds(work);
}

ex_survey *ex_survey_create(const ex_survey_request *request, ex_geos *geos)
{
    surveyor work = {.survey = empty_survey(request)};
    if (!work.survey)
        return NULL;
    for (guint i = 0; i < request->pockets->len; i++) {
        const ex_quad *pocket = &g_array_index(request->pockets, ex_quad, i);
        flag_nodes(work.survey->flags, ex_nodes_in(&request->layout->grid, pocket->corner, 4),
                   EX_NODE_BEYOND | EX_NODE_INDOORS);
    }
    work.stranded = g_array_new(false, false, sizeof(uint32_t));
    if (ex_regions_open(&work.regions, request, work.survey->flags))
        complete(&work, geos);
    else
        g_clear_pointer(&work.survey, ex_survey_destroy);
    ex_regions_close(&work.regions);
    g_array_unref(work.stranded);
    return work.survey;
}

void ex_survey_destroy(ex_survey *survey)
{
    g_free(survey->flags);
    g_free(survey->zone);
    g_free(survey->part);
    g_array_unref(survey->has_exit);
    g_array_unref(survey->gates);
    g_array_unref(survey->rooms);
    g_array_unref(survey->gaps);
    g_free(survey);
}
