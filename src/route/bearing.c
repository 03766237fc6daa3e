#include "route/bearing.h"

// In falls of one step. Where the slope changes by more than RIDGE across a node, two ways part
// there; and a neighbour more than CLIFF away in cost lies on other ground.
#define RIDGE 0.7F
#define CLIFF 3.0F

// In steps: a bend in the room that rounding it to counts cannot explain.
#define KINK 0.2F

typedef struct survey {
    ptrdiff_t stride;
    float room_step;                 // counts of room in one step of the lattice
    float refraction[UINT8_MAX + 1]; // by room; see straighten
} survey;

// How the cost falls along one axis, into a node and on out of it.
typedef struct slope {
    float before, after;
} slope;

// Ground of a higher rank was marched later, and no way leads onto it.
static inline float cost_beside(const ex_march_node *node, ptrdiff_t offset)
{
    return node[offset].rank > node->rank ? INFINITY : node[offset].cost;
}

static inline slope slope_along(const ex_march_node *node, ptrdiff_t axis)
{
    return (slope){cost_beside(node, -axis) - node->cost, node->cost - cost_beside(node, axis)};
}

// Toward the cheaper neighbour: on a ridge between two equal ways this takes one, never their mean.
static inline float one_sided(slope slope)
{
    float forward = slope.after > 0 ? slope.after : 0;
    float backward = slope.before < 0 ? slope.before : 0;
    return forward > -backward ? forward : backward;
}

// One side alone gives the slope half a step away, which near a door is wrong by ten degrees and
// depends on how the plan lies on the lattice.
static inline float centred(slope slope, float fall)
{
    bool smooth = (slope.after - slope.before < RIDGE * fall) &
                  (fabsf(slope.before) < CLIFF * fall) & (fabsf(slope.after) < CLIFF * fall);
    return smooth ? (slope.before + slope.after) / 2 : one_sided(slope);
}

// How the room grows along one axis. Midway between two walls, it is from the nearer one.
static inline float room_rise(const survey *survey, const ex_march_node *node, ptrdiff_t axis)
{
    slope room = {(float)(node[-axis].room - node->room), (float)(node->room - node[axis].room)};
    return -centred(room, survey->room_step);
}

// Whether the nearest wall changes within a step of a node.
static inline bool is_between_walls(const survey *survey, const ex_march_node *node)
{
    int east = 2 * node->room - node[-1].room - node[1].room;
    int north = 2 * node->room - node[-survey->stride].room - node[survey->stride].room;
    return (float)(east > north ? east : north) > KINK * survey->room_step;
}

// The cost of a wall bends the way of anyone near it out toward the open, as glass bends light, and
// would draw everyone to the middle of a door or corridor. This takes that bend out again: by
// Snell's law it adds 1 - 1/cost^2 to the square of the direction's outward part. What is left
// still leads down the field, and still swings wide of a corner ahead.
static inline void straighten(const survey *survey, const ex_march_node *node, float *x, float *y)
{
    float out_x = room_rise(survey, node, 1);
    float out_y = room_rise(survey, node, survey->stride);
    float outward = *x * out_x + *y * out_y;
    if (outward <= 0)
        return;
    float length = sqrtf(*x * *x + *y * *y);
    float rise = sqrtf(out_x * out_x + out_y * out_y);
    outward /= rise;
    // In a nook the way leads out from both walls. Laid along either, two nodes' could meet head
    // on.
    if (outward > (float)M_SQRT1_2 * length && is_between_walls(survey, node))
        return;
    float left = outward * outward - survey->refraction[node->room] * length * length;
    float bend = (outward - sqrtf(left > 0 ? left : 0)) / rise;
    float straight_x = *x - bend * out_x;
    float straight_y = *y - bend * out_y;
    if (fabsf(straight_x) + fabsf(straight_y) > 0.1F * length) {
        *x = straight_x;
        *y = straight_y;
    }
}

static inline void take_bearing(const survey *survey, ex_march_node *node)
{
    slope east = slope_along(node, 1);
    slope north = slope_along(node, survey->stride);
    float steep_x = one_sided(east);
    float steep_y = one_sided(north);
    float fall = sqrtf(steep_x * steep_x + steep_y * steep_y);
    float x = centred(east, fall);
    float y = centred(north, fall);
    // In a narrow groove the two sides can all but cancel.
    if (x * steep_x + y * steep_y < 0.25F * fall * fall) {
        x = steep_x;
        y = steep_y;
    }
    // No wall pushes anyone away from a brink, so there the bend must.
    if (survey->refraction[node->room] > 0 && !node->on_brink)
        straighten(survey, node, &x, &y);
    node->heading = ex_heading_of(x, y);
}

static void find_refraction(survey *survey, const ex_site *site)
{
    for (int room = 0; room <= UINT8_MAX; room++) {
        double cost = ex_wall_cost(site, ex_metres_of(room));
        survey->refraction[room] = (float)(1 - 1 / (cost * cost));
    }
}

void ex_take_bearings(const ex_march *march, const ex_field_order *order)
{
    survey survey = {.stride = (ptrdiff_t)march->stride,
                     .room_step = (float)(order->site->lattice->step / EX_CLEARANCE_UNIT)};
    find_refraction(&survey, order->site);
    for (size_t i = 0; i < order->scope->count; i++) {
        ex_node_box block = ex_tile_block(order->terrain, order->scope->items[i]);
        for (int row = block.bottom; row <= block.top; row++) {
            ex_march_node *nodes = ex_march_at(march, block.left, row);
            for (int x = 0; x <= block.right - block.left; x++)
                if (nodes[x].cost < INFINITY && !nodes[x].is_seed)
                    take_bearing(&survey, &nodes[x]);
        }
    }
}
