// Small geometry of lines, boxes and four-sided outlines that src/plan shares.
#ifndef EX_PLAN_LINES_H
#define EX_PLAN_LINES_H

#include "base/vec.h"

typedef struct ex_quad {
    ex_point corner[4];
} ex_quad;

typedef struct ex_span {
    double low, high;
} ex_span;

static inline double ex_line_length(ex_line line)
{
    return ex_distance(line.a, line.b);
}

static inline ex_line ex_reversed(ex_line line)
{
    return (ex_line){line.b, line.a};
}

// The point `along` a line from its start and `aside` to its left.
static inline ex_point ex_beside(ex_line line, double along, double aside)
{
    ex_point direction = ex_direction(line);
    return ex_add(line.a, ex_add(ex_scale(direction, along), ex_scale(ex_left(direction), aside)));
}

// The inverse of ex_beside: x is along the line and y to its left.
static inline ex_point ex_seen_from(ex_line line, ex_point point)
{
    ex_point direction = ex_direction(line);
    ex_point offset = ex_sub(point, line.a);
    return (ex_point){ex_dot(direction, offset), ex_cross(direction, offset)};
}

// Longer by `extra` at each end, and moved `aside` to its left.
static inline ex_line ex_line_adjusted(ex_line line, double extra, double aside)
{
    return (ex_line){ex_beside(line, -extra, aside),
                     ex_beside(line, ex_line_length(line) + extra, aside)};
}

// The rectangle from `across.low` to `across.high` on the left of a line.
static inline ex_quad ex_strip(ex_line line, ex_span across)
{
    ex_line right = ex_line_adjusted(line, 0, across.low);
    ex_line left = ex_line_adjusted(line, 0, across.high);
    return (ex_quad){{right.a, right.b, left.b, left.a}};
}

static inline ex_box ex_box_union(ex_box a, ex_box b)
{
    return (ex_box){{fmin(a.low.x, b.low.x), fmin(a.low.y, b.low.y)},
                    {fmax(a.high.x, b.high.x), fmax(a.high.y, b.high.y)}};
}

static inline bool ex_boxes_meet(ex_box a, ex_box b)
{
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

static inline ex_point ex_box_middle(ex_box box)
{
    return ex_lerp(box.low, box.high, 0.5);
}

static inline ex_quad ex_box_corners(ex_box box)
{
    return (ex_quad){{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}};
}

// A box that is given as ex_seen_from a line.
static inline ex_quad ex_quad_in_frame(ex_line frame, ex_box box)
{
    ex_quad quad = ex_box_corners(box);
    for (int i = 0; i < 4; i++)
        quad.corner[i] = ex_beside(frame, quad.corner[i].x, quad.corner[i].y);
    return quad;
}

#endif
