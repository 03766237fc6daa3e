// Plane geometry on ex_point. Header only, so the window and the commands may use it too.
#ifndef EX_BASE_VEC_H
#define EX_BASE_VEC_H

#include "exeunt/base.h"

#include <math.h>

#define EX_PI 3.14159265358979323846

static inline ex_point ex_add(ex_point a, ex_point b)
{
    return (ex_point){a.x + b.x, a.y + b.y};
}

static inline ex_point ex_sub(ex_point a, ex_point b)
{
    return (ex_point){a.x - b.x, a.y - b.y};
}

static inline ex_point ex_scale(ex_point a, double factor)
{
    return (ex_point){a.x * factor, a.y * factor};
}

static inline double ex_dot(ex_point a, ex_point b)
{
    return a.x * b.x + a.y * b.y;
}

// Positive when b points to the left of a.
static inline double ex_cross(ex_point a, ex_point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double ex_length(ex_point a)
{
    return sqrt(ex_dot(a, a));
}

static inline double ex_distance(ex_point a, ex_point b)
{
    return ex_length(ex_sub(a, b));
}

// The zero vector stays zero.
static inline ex_point ex_unit(ex_point a)
{
    double length = ex_length(a);
    return length > 0 ? ex_scale(a, 1 / length) : a;
}

// A quarter turn anticlockwise.
static inline ex_point ex_left(ex_point a)
{
    return (ex_point){-a.y, a.x};
}

static inline ex_point ex_lerp(ex_point a, ex_point b, double share)
{
    return ex_add(a, ex_scale(ex_sub(b, a), share));
}

static inline double ex_clamp(double value, double low, double high)
{
    return value < low ? low : value > high ? high : value;
}

static inline ex_point ex_middle(ex_line line)
{
    return ex_lerp(line.a, line.b, 0.5);
}

static inline ex_point ex_direction(ex_line line)
{
    return ex_unit(ex_sub(line.b, line.a));
}

// The unit vector toward a line's left.
static inline ex_point ex_normal(ex_line line)
{
    return ex_left(ex_direction(line));
}

// Positive on the left of a -> b; the distance from the line times its length.
static inline double ex_side(ex_line line, ex_point point)
{
    return ex_cross(ex_sub(line.b, line.a), ex_sub(point, line.a));
}

static inline ex_point ex_nearest_on_line(ex_line line, ex_point point)
{
    ex_point along = ex_sub(line.b, line.a);
    double squared = ex_dot(along, along);
    double share = squared > 0 ? ex_dot(ex_sub(point, line.a), along) / squared : 0;
    return ex_lerp(line.a, line.b, ex_clamp(share, 0, 1));
}

static inline double ex_distance_to_line(ex_line line, ex_point point)
{
    return ex_distance(ex_nearest_on_line(line, point), point);
}

// Whether `path` crosses `line`, and if so at what share of its length. A point on the line counts
// as on its left, so a walk in many steps crosses exactly once.
static inline bool ex_crosses(ex_line path, ex_line line, double *share)
{
    double before = ex_side(line, path.a);
    double after = ex_side(line, path.b);
    if ((before < 0) == (after < 0) || ex_side(path, line.a) * ex_side(path, line.b) > 0)
        return false;
    *share = before / (before - after);
    return true;
}

// Even-odd rule.
static inline bool ex_polygon_contains(const ex_point *corners, size_t count, ex_point point)
{
    bool inside = false;
    for (size_t i = 0, j = count - 1; i < count; j = i++) {
        ex_line edge = {corners[j], corners[i]};
        if ((edge.a.y > point.y) != (edge.b.y > point.y) &&
            (ex_side(edge, point) > 0) == (edge.b.y > edge.a.y))
            inside = !inside;
    }
    return inside;
}

// Positive when the corners run anticlockwise.
static inline double ex_signed_area(const ex_point *corners, size_t count)
{
    double twice = 0;
    for (size_t i = 2; i < count; i++)
        twice += ex_side((ex_line){corners[0], corners[i - 1]}, corners[i]);
    return twice / 2;
}

static inline ex_box ex_box_empty(void)
{
    return (ex_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}

static inline ex_box ex_box_with(ex_box box, ex_point point)
{
    return (ex_box){{fmin(box.low.x, point.x), fmin(box.low.y, point.y)},
                    {fmax(box.high.x, point.x), fmax(box.high.y, point.y)}};
}

static inline ex_box ex_box_of(const ex_point *points, size_t count)
{
    ex_box box = ex_box_empty();
    for (size_t i = 0; i < count; i++)
        box = ex_box_with(box, points[i]);
    return box;
}

static inline ex_box ex_box_of_line(ex_line line)
{
    return ex_box_of((ex_point[]){line.a, line.b}, 2);
}

static inline ex_box ex_box_grown(ex_box box, double margin)
{
    return (ex_box){{box.low.x - margin, box.low.y - margin},
                    {box.high.x + margin, box.high.y + margin}};
}

static inline bool ex_box_contains(ex_box box, ex_point point)
{
    return point.x >= box.low.x && point.x <= box.high.x && point.y >= box.low.y &&
           point.y <= box.high.y;
}

#endif
