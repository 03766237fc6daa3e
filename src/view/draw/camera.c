#include "view/draw/camera.h"

#include "base/vec.h"

#define LEAST_ZOOM 0.02
#define MOST_ZOOM 2000.0
#define FIT_MARGIN 28.0 // points

static ex_point box_size(ex_box box)
{
    return ex_sub(box.high, box.low);
}

static bool stair_touches(const ex_geometry *geometry, int stair, int floor)
{
    for (size_t i = 0; i < geometry->portal_count; i++)
        if (geometry->portals[i].stair == stair && geometry->portals[i].space == floor)
            return true;
    return false;
}

// The highest floor on show that a stair touches, beside which it is drawn.
static int host_floor(const ex_geometry *geometry, int stair, int only_floor)
{
    for (int floor = (int)geometry->space_count - 1; floor >= 0; floor--)
        if (geometry->spaces[floor].stair == EX_NONE &&
            (only_floor == EX_NONE || floor == only_floor) && stair_touches(geometry, stair, floor))
            return floor;
    return EX_NONE;
}

static void place(sheet *self, const ex_geometry *geometry, int space, ex_point top_left)
{
    ex_box own = geometry->spaces[space].bounds;
    ex_point shift = ex_sub(top_left, (ex_point){own.low.x, own.high.y});
    self->spaces[space] =
        (placement){true, shift, {ex_add(own.low, shift), ex_add(own.high, shift)}};
}

// Places a floor with its stairs in columns to its right, and returns the size of the group.
static ex_point place_group(sheet *self, const ex_geometry *geometry, const int *hosts, int floor,
                            ex_point top_left)
{
    place(self, geometry, floor, top_left);
    ex_point size = box_size(geometry->spaces[floor].bounds);
    // The gaps leave room for labels.
    ex_point gap = {0.1 * size.x, 0.06 * size.y};
    ex_point next = {size.x + gap.x, 0};
    for (int space = 0; space < (int)geometry->space_count; space++) {
        if (hosts[space] != floor)
            continue;
        ex_point own = box_size(geometry->spaces[space].bounds);
        if (next.y > 0 && next.y + own.y > size.y)
            next = (ex_point){size.x, 0};
        place(self, geometry, space, (ex_point){top_left.x + next.x, top_left.y - next.y});
        next.y += own.y + gap.y;
        size = (ex_point){fmax(size.x, next.x + own.x), fmax(size.y, next.y - gap.y)};
    }
    return size;
}

static int best_columns(int count, ex_point cell, double aspect)
{
    int best = 1;
    double least = INFINITY;
    for (int columns = 1; columns <= count; columns++) {
        double extent = fmax(columns * cell.x / aspect, ceil((double)count / columns) * cell.y);
        if (extent < least) {
            least = extent;
            best = columns;
        }
    }
    return best;
}

static void place_all_floors(sheet *self, const ex_geometry *geometry, const int *hosts,
                             double aspect)
{
    int floors = 0;
    ex_point cell = {0, 0};
    for (; floors < (int)self->count && geometry->spaces[floors].stair == EX_NONE; floors++) {
        ex_point size = place_group(self, geometry, hosts, floors, (ex_point){0, 0});
        cell = (ex_point){fmax(cell.x, 1.04 * size.x), fmax(cell.y, 1.12 * size.y)};
    }
    int columns = best_columns(floors, cell, aspect);
    // Rows rise, as the floors do.
    for (int floor = 0; floor < floors; floor++) {
        div_t slot = div(floor, columns);
        place_group(self, geometry, hosts, floor,
                    (ex_point){slot.rem * cell.x, slot.quot * cell.y});
    }
}

sheet *sheet_arrange(const ex_geometry *geometry, int floor, double aspect)
{
    size_t count = geometry->space_count;
    sheet *self = g_atomic_rc_box_alloc0(sizeof(sheet) + count * sizeof(placement));
    self->count = count;
    if (count == 1)
        floor = 0;
    g_autofree int *hosts = g_new0(int, count);
    for (size_t i = 0; i < count; i++) {
        int stair = geometry->spaces[i].stair;
        hosts[i] = stair == EX_NONE ? EX_NONE : host_floor(geometry, stair, floor);
    }
    if (floor == EX_NONE) {
        place_all_floors(self, geometry, hosts, aspect);
    } else {
        // A floor alone keeps its own coordinates, so the view holds still when its bounds grow.
        ex_box own = geometry->spaces[floor].bounds;
        place_group(self, geometry, hosts, floor, (ex_point){own.low.x, own.high.y});
    }
    self->bounds = ex_box_empty();
    for (size_t i = 0; i < count; i++)
        if (self->spaces[i].shown)
            self->bounds = ex_box_with(ex_box_with(self->bounds, self->spaces[i].box.low),
                                       self->spaces[i].box.high);
    return self;
}

sheet *sheet_ref(sheet *self)
{
    return g_atomic_rc_box_acquire(self);
}

void sheet_unref(sheet *self)
{
    if (self)
        g_atomic_rc_box_release(self);
}

bool sheet_shows(const sheet *self, int space)
{
    return space >= 0 && (size_t)space < self->count && self->spaces[space].shown;
}

void camera_fit(camera *eye, ex_box box)
{
    rect room = rect_inset(eye->view, FIT_MARGIN);
    ex_point size = box_size(box);
    eye->centre = ex_lerp(box.low, box.high, 0.5);
    eye->zoom =
        ex_clamp(fmin(room.w / fmax(size.x, 1), room.h / fmax(size.y, 1)), LEAST_ZOOM, MOST_ZOOM);
}

void camera_pan(camera *eye, ex_point points)
{
    eye->centre.x -= points.x / eye->zoom;
    eye->centre.y += points.y / eye->zoom;
}

void camera_zoom(camera *eye, ex_point about, double factor)
{
    ex_point from_centre = ex_sub(about, rect_centre(eye->view));
    camera_pan(eye, ex_scale(from_centre, -1));
    eye->zoom = ex_clamp(eye->zoom * factor, LEAST_ZOOM, MOST_ZOOM);
    camera_pan(eye, from_centre);
}

// The point of a space that lies at the middle of the view.
static ex_point centre_in(const camera *eye, int space)
{
    return sheet_shows(eye->sheet, space) ? ex_sub(eye->centre, eye->sheet->spaces[space].shift)
                                          : eye->centre;
}

ex_point camera_project(const camera *eye, int space, ex_point at)
{
    ex_point away = ex_scale(ex_sub(at, centre_in(eye, space)), eye->zoom);
    return ex_add(rect_centre(eye->view), (ex_point){away.x, -away.y});
}

ex_point camera_unproject(const camera *eye, int space, ex_point on_screen)
{
    ex_point away = ex_scale(ex_sub(on_screen, rect_centre(eye->view)), 1 / eye->zoom);
    return ex_add(centre_in(eye, space), (ex_point){away.x, -away.y});
}

rect camera_project_box(const camera *eye, int space, ex_box box)
{
    ex_point low = camera_project(eye, space, box.low);
    ex_point high = camera_project(eye, space, box.high);
    return (rect){low.x, high.y, high.x - low.x, low.y - high.y};
}

bool camera_sees(const camera *eye, int space, ex_box *part)
{
    if (!sheet_shows(eye->sheet, space))
        return false;
    rect view = eye->view;
    part->low = camera_unproject(eye, space, (ex_point){view.x, view.y + view.h});
    part->high = camera_unproject(eye, space, (ex_point){view.x + view.w, view.y});
    return eye->sheet->count == 1 ||
           rects_overlap(view, camera_project_box(eye, EX_NONE, eye->sheet->spaces[space].box));
}

int camera_space_at(const camera *eye, ex_point on_screen)
{
    ex_point at = camera_unproject(eye, EX_NONE, on_screen);
    int nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < eye->sheet->count; i++) {
        ex_box box = eye->sheet->spaces[i].box;
        double distance = ex_distance(at, (ex_point){ex_clamp(at.x, box.low.x, box.high.x),
                                                     ex_clamp(at.y, box.low.y, box.high.y)});
        if (eye->sheet->spaces[i].shown && distance < least) {
            least = distance;
            nearest = (int)i;
        }
    }
    return nearest;
}

void camera_trace(const camera *eye, cairo_t *cr, int space, const ex_point *points, size_t count)
{
    cairo_new_sub_path(cr);
    for (size_t i = 0; i < count; i++) {
        ex_point at = camera_project(eye, space, points[i]);
        cairo_line_to(cr, at.x, at.y);
    }
}
