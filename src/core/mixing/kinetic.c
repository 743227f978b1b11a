#include "core/mixing/kinetic.h"

/* In `due`: later than the step's end, and not yet looked at since a flip. */
static const double never = 2, unknown = -1;

static size_t triangle_count(const kinetic_mesh *k) {
    return 2 * mesh_edges(&k->mesh) / 3;
}

/* The other two corners lie inside the circle whose diameter joins top and bottom, so no flip
 * towards Delaunay's triangulation makes that edge. A row of particles then has only one mesh. */
plane_point corner_point(frame_corner corner) {
    static const plane_point corners[CORNERS] = {{-3, 0}, {3, 0}, {0, 4}, {0, -4}};
    return corners[corner];
}

static inline void push_side(side_list *list, size_t side) {
    if (list->count == list->capacity)
        list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(side_t));
    list->items[list->count++] = (side_t)side;
}

static inline void set_triangle(kinetic_mesh *k, uint32_t index, size_t side) {
    k->triangles[index].side = (side_t)side;
    for (size_t j = 0; j < 3; j++, side = k->mesh.next[side]) {
        k->triangles[index].vertex[j] = k->mesh.tail[side];
        k->triangle_of[side] = index;
    }
}

static inline void set_target(vertex_step *v, plane_point to) {
    *v = (vertex_step){{v->x[AFTER], to.x}, {v->y[AFTER], to.y}};
}

static void aim_at_row(kinetic_mesh *k, const uint32_t *particle_at) {
    const double n = (double)k->mesh.n;
    for (size_t j = 0; j < k->mesh.n; j++)
        set_target(&k->vertices[particle_at[j]], (plane_point){(2 * (double)j + 1) / n - 1, 0});
    k->errors[BEFORE] = k->errors[AFTER];
    k->errors[AFTER] = 0;
}

dyn_status kinetic_mesh_init(kinetic_mesh *k, const uint32_t *particle_at, size_t n) {
    TRY(need_memory(n + CORNERS, 256));
    *k = (kinetic_mesh){.vertices = memory_zeroed(n + CORNERS, sizeof(vertex_step))};
    mesh_init(&k->mesh, particle_at, n);
    const size_t sides = 2 * mesh_edges(&k->mesh);
    k->triangles = memory_new(triangle_count(k), sizeof *k->triangles);
    k->due = memory_zeroed(triangle_count(k), sizeof *k->due);
    k->triangle_of = memory_new(sides, sizeof *k->triangle_of);
    for (size_t side = 0, count = 0; side < sides; side++)
        if (side < k->mesh.next[side] && side < k->mesh.next[k->mesh.next[side]])
            set_triangle(k, (uint32_t)count++, side);
    for (frame_corner corner = 0; corner < CORNERS; corner++) {
        const plane_point p = corner_point(corner);
        k->vertices[n + corner] = (vertex_step){{p.x, p.x}, {p.y, p.y}};
    }
    aim_at_row(k, particle_at);
    return DYN_OK;
}

void kinetic_mesh_clear(kinetic_mesh *k) {
    mesh_clear(&k->mesh);
    void *const blocks[] = {k->flips.items, k->vertices, k->triangles,       k->triangle_of,
                            k->due,         k->heap,     k->unchecked.items, k->changed.items};
    for (size_t j = 0; j < COUNT_OF(blocks); j++)
        memory_free(blocks[j]);
}

static inline plane_point vertex_at(const kinetic_mesh *k, size_t vertex, double time) {
    const vertex_step *v = &k->vertices[vertex];
    return (plane_point){v->x[BEFORE] + time * (v->x[AFTER] - v->x[BEFORE]),
                         v->y[BEFORE] + time * (v->y[AFTER] - v->y[BEFORE])};
}

/* Of a coordinate of the vector between two vertices, at any time. Its last term is far more than
 * all the rounding in this file, where no number passes 8. */
static inline double doubt(const kinetic_mesh *k) {
    return 2 * (k->errors[BEFORE] + k->errors[AFTER]) + RELATIVE_ERROR;
}

/* A lower bound on the true vectors' cross product. */
static inline double least_cross(plane_point u, plane_point v, double error) {
    return cross_product(u, v) -
           error * (fabs(u.x) + fabs(u.y) + fabs(v.x) + fabs(v.y) + 2 * error);
}

/* Flips the edge if it is not Delaunay's at this time, and the new triangles are surely sound. */
static inline bool flip_if_better(kinetic_mesh *k, size_t side, double time) {
    const uint32_t *tail = k->mesh.tail;
    const quad q = quad_around(k->mesh.next, side);
    if (tail[side] >= k->mesh.n && tail[side ^ 1] >= k->mesh.n)
        return false;
    const plane_point from = vertex_at(k, tail[side], time), to = vertex_at(k, tail[q.a], time),
                      left = vertex_at(k, tail[q.b], time), right = vertex_at(k, tail[q.d], time);
    const plane_point a = displacement(left, from), b = displacement(left, to),
                      c = displacement(right, to), d = displacement(right, from);
    /* The sine of the sum of the two angles opposite, by a margin that rules out a cycle. */
    if (cross_product(a, b) * dot_product(c, d) + dot_product(a, b) * cross_product(c, d) >
            -RELATIVE_ERROR * (dot_product(a, a) + dot_product(b, b)) *
                (dot_product(c, c) + dot_product(d, d)) ||
        least_cross(d, a, doubt(k)) <= 0 || least_cross(b, c, doubt(k)) <= 0)
        return false;
    const uint32_t pair[] = {k->triangle_of[side], k->triangle_of[side ^ 1]};
    mesh_flip(&k->mesh, q);
    for (size_t j = 0; j < 2; j++) {
        set_triangle(k, pair[j], side ^ j);
        if (k->due[pair[j]] != unknown)
            push_side(&k->changed, pair[j]);
        k->due[pair[j]] = unknown;
    }
    const size_t around[] = {q.a, q.b, q.c, q.d};
    for (size_t j = 0; j < COUNT_OF(around); j++)
        push_side(&k->unchecked, around[j]);
    return true;
}

/* Lawson's method, from the unchecked edges outwards. */
static dyn_status spread_flips(kinetic_mesh *k, double time, dyn_monitor *monitor) {
    while (k->unchecked.count > 0) {
        const side_t side = k->unchecked.items[--k->unchecked.count];
        if (!flip_if_better(k, side, time))
            continue;
        if (k->flips.count == k->flips.capacity)
            TRY(need_memory(2 * k->flips.count, sizeof side));
        push_side(&k->flips, side);
        TRY(monitor_step(monitor, 8, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

static void push_deadline(kinetic_mesh *k, deadline added) {
    if (k->heap_count == k->heap_capacity)
        k->heap = memory_reserve(k->heap, &k->heap_capacity, k->heap_count + 1, sizeof added);
    size_t j = k->heap_count++;
    for (; j > 0 && added.time < k->heap[(j - 1) / 2].time; j = (j - 1) / 2)
        k->heap[j] = k->heap[(j - 1) / 2];
    k->heap[j] = added;
}

static deadline pop_deadline(kinetic_mesh *k) {
    const deadline soonest = k->heap[0], last = k->heap[--k->heap_count];
    size_t j = 0;
    for (size_t child = 1; child < k->heap_count; j = child, child = 2 * j + 1) {
        child += k->heap[child + 1].time < k->heap[child].time;
        if (k->heap[child].time >= last.time)
            break;
        k->heap[j] = k->heap[child];
    }
    k->heap[j] = last;
    return soonest;
}

/* A time until which the triangle is surely sound, or `time` if none is found. A fraction f of the
 * way from now to the step's end, twice its area is at least (1-f)²·first + 2f(1-f)·middle +
 * f²·last. Times the square of 1+r, that is first + 2r·middle + r²·last, where r is f/(1-f). */
static inline double sound_until(const kinetic_mesh *k, size_t index, double time) {
    const double short_of_collapse = 0.9, error = doubt(k);
    const uint32_t *vertex = k->triangles[index].vertex;
    plane_point u[2], v[2];
    for (moment when = BEFORE; when <= AFTER; when++) {
        const double t = when == BEFORE ? time : 1;
        u[when] = displacement(vertex_at(k, vertex[0], t), vertex_at(k, vertex[1], t));
        v[when] = displacement(vertex_at(k, vertex[0], t), vertex_at(k, vertex[2], t));
    }
    const double first = least_cross(u[BEFORE], v[BEFORE], error),
                 middle = (least_cross(u[BEFORE], v[AFTER], error) +
                           least_cross(u[AFTER], v[BEFORE], error)) /
                          2,
                 last = least_cross(u[AFTER], v[AFTER], error),
                 discriminant = middle * middle - first * last;
    if (first <= 0)
        return time;
    if (last > 0 && (middle >= 0 || discriminant < 0))
        return never;
    const double sum = fabs(middle) + sqrt(discriminant);
    const double collapse = middle <= 0 ? first / (first + sum) : sum / (sum - last);
    return time + short_of_collapse * collapse * (1 - time);
}

static inline void set_deadline(kinetic_mesh *k, uint32_t index, double time) {
    if ((k->due[index] = sound_until(k, index, time)) != never)
        push_deadline(k, (deadline){k->due[index], index});
}

/* Most triangles have three clearly positive coefficients, and need nothing in this step. */
static void find_deadlines(kinetic_mesh *k) {
    const double margin = 64 * doubt(k);
    const vertex_step *const vertices = k->vertices;
    for (size_t j = 0, count = triangle_count(k); j < count; j++) {
        const uint32_t *vertex = k->triangles[j].vertex;
        const vertex_step *p = &vertices[vertex[0]], *q = &vertices[vertex[1]],
                          *r = &vertices[vertex[2]];
        const before_and_after ux = q->x - p->x, uy = q->y - p->y, vx = r->x - p->x,
                               vy = r->y - p->y;
        const before_and_after ends = ux * vy - uy * vx,
                               mixed = ux * (before_and_after){vy[AFTER], vy[BEFORE]} -
                                       uy * (before_and_after){vx[AFTER], vx[BEFORE]};
        if (!(ends[BEFORE] > margin && ends[AFTER] > margin && mixed[0] + mixed[1] > margin))
            set_deadline(k, (uint32_t)j, 0);
    }
}

/* Until the soonest deadline every triangle is sound, so the mesh is a triangulation, and may be
 * flipped. A triangle that is about to collapse is not Delaunay's, unless two particles meet. */
static dyn_status take_step(kinetic_mesh *k, dyn_monitor *monitor) {
    find_deadlines(k);
    while (k->heap_count > 0) {
        const deadline d = pop_deadline(k);
        if (k->due[d.triangle] != d.time)
            continue;
        for (size_t j = 0, side = k->triangles[d.triangle].side; j < 3; j++)
            push_side(&k->unchecked, side = k->mesh.next[side]);
        TRY(spread_flips(k, d.time, monitor));
        if (k->changed.count == 0) {
            set_deadline(k, k->failed = d.triangle, d.time);
            TRY(k->due[d.triangle] > d.time ? monitor_step(monitor, 4, PROGRESS_UNKNOWN)
                                            : DYN_UNDECIDED);
        }
        while (k->changed.count > 0)
            set_deadline(k, k->changed.items[--k->changed.count], d.time);
    }
    return monitor_step(monitor, k->mesh.n, PROGRESS_UNKNOWN);
}

/* A particle's scaled coordinate less that of particle 0, with no digits lost by cancelling. */
static double offset_after(const motion_step *s, size_t particle, plane_axis axis) {
    const size_t column = column_of(s->table, particle, axis), home = column_of(s->table, 0, axis);
    numeral x = s->cells[AFTER][column], origin = s->cells[AFTER][home];
    if (!is_decimal(x) || !is_decimal(origin)) {
        RATIONALS(to, from);
        cell_value(to, s->table, s->row, column);
        cell_value(from, s->table, s->row, home);
        mpq_sub(to, to, from);
        return mpq_get_d(to) * scaled(s, (numeral){1});
    }
    const double rough = scaled(s, x) - scaled(s, origin);
    if (4 * fabs(rough) >= fabs(scaled(s, origin)))
        return rough;
    /* The digits may wrap round, but their difference fits in 63 bits. */
    for (; x.exponent > origin.exponent; x.exponent--)
        x.digits *= 10;
    for (; origin.exponent > x.exponent; origin.exponent--)
        origin.digits *= 10;
    return (double)(int64_t)(x.digits - origin.digits) * s->worth[worth_index(x.form, x.exponent)];
}

/* Each sample is moved and scaled to fill the frame. That changes only the pace of a step. A cloud
 * that is far from the origin is first moved exactly, so that the error is the same anywhere. */
dyn_status move_to_sample(kinetic_mesh *k, const motion_step *s, dyn_monitor *monitor) {
    const double largest_error = 1e-3, furthest = 3; /* in radii */
    const size_t n = k->mesh.n;
    plane_box box = EMPTY_BOX;
    double error = 0;
    for (size_t j = 0; j < n; j++) {
        const plane_point p = point_after(&error, s, j);
        set_target(&k->vertices[j], p);
        widen_box(&box, p);
    }
    if (isfinite(error) &&
        fmax(fabs(box_centre(box).x), fabs(box_centre(box).y)) > furthest * box_radius(box)) {
        box = EMPTY_BOX;
        error = 0;
        for (size_t j = 0; j < n; j++) {
            const plane_point p = {offset_after(s, j, AXIS_X), offset_after(s, j, AXIS_Y)};
            k->vertices[j].x[AFTER] = p.x;
            k->vertices[j].y[AFTER] = p.y;
            widen_box(&box, p);
        }
    }
    const plane_point centre = box_centre(box);
    const double radius = box_radius(box), scale = 1 / radius;
    error += RELATIVE_ERROR * (1 + furthest) * radius;
    k->failed = 0;
    if (!(error < largest_error * radius && isnormal(radius)))
        return DYN_UNDECIDED;
    for (vertex_step *v = k->vertices; v < k->vertices + n; v++) {
        v->x[AFTER] = (v->x[AFTER] - centre.x) * scale;
        v->y[AFTER] = (v->y[AFTER] - centre.y) * scale;
    }
    k->errors[BEFORE] = k->errors[AFTER];
    k->errors[AFTER] = error * scale;
    return take_step(k, monitor);
}

dyn_status move_to_row(kinetic_mesh *k, const uint32_t *particle_at, dyn_monitor *monitor) {
    aim_at_row(k, particle_at);
    return take_step(k, monitor);
}

dyn_status make_delaunay(kinetic_mesh *k, dyn_monitor *monitor) {
    for (size_t e = 0; e < mesh_edges(&k->mesh); e++) {
        push_side(&k->unchecked, 2 * e);
        TRY(spread_flips(k, 1, monitor));
    }
    while (k->changed.count > 0)
        k->due[k->changed.items[--k->changed.count]] = never;
    return monitor_step(monitor, 3 * k->mesh.n, PROGRESS_UNKNOWN);
}
