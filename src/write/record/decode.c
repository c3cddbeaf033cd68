#include "write/record/decode.h"

#include "recognize/flat/loop.h"
#include "recognize/primitives/kind.h"
#include "write/record/form_keys.h"

static void decode_axes(field_reader *r, const value *record, affine *frame) {
    const value *x = first_item(field_container(r, record, "axes", VALUE_LIST));
    if (!x || !x->next || x->kind != VALUE_VECTOR || x->next->kind != VALUE_VECTOR) {
        field_fault(r, "axes", "three directions");
        return;
    }
    frame->x = x->vector;
    frame->z = cross(x->vector, x->next->vector);
}

static void decode_key(field_reader *r, const value *record, const kind_key *key, shape *s) {
    vec3 *const vectors[FIELD_POINT] = {[FIELD_ORIGIN] = &s->frame.origin,
                                        [FIELD_CORNER] = &s->corner,
                                        [FIELD_AXIS] = &s->frame.z,
                                        [FIELD_X_AXIS] = &s->frame.x,
                                        [FIELD_SIZE] = &s->size};
    double *const numbers[FIELD_POINT] = {[FIELD_SIZE_X] = &s->size.x,
                                          [FIELD_SIZE_Y] = &s->size.y,
                                          [FIELD_SIZE_Z] = &s->size.z,
                                          [FIELD_RADIUS] = &s->radius,
                                          [FIELD_SECOND_RADIUS] = &s->second_radius,
                                          [FIELD_HEIGHT] = &s->height};
    if (key->field == FIELD_AXES) {
        decode_axes(r, record, &s->frame);
    } else if (key->field == FIELD_POINT) {
        field_vector(r, record, key->name);
    } else if (key->field == FIELD_LENGTH || key->field == FIELD_SIDES) {
        field_number(r, record, key->name);
    } else if (vectors[key->field]) {
        *vectors[key->field] = field_vector(r, record, key->name);
    } else {
        *numbers[key->field] = field_number(r, record, key->name);
    }
}

static void decode_sections(field_reader *r, const value *record, feature *hole) {
    FOR_ITEMS (section, field_container(r, record, "sections", VALUE_LIST)) {
        double diameter = field_number(r, section, "diameter");
        double end = item_of(section, "end_diameter") ? field_number(r, section, "end_diameter") : diameter;
        PUSH(r->pool, hole->sections, (hole_section){diameter, end, field_number(r, section, "depth")});
    }
    if (hole->style != HOLE_NONE && hole->sections.count == 0) {
        double diameter = field_number(r, record, SIZE_NAMES[SIZE_DIAMETER]);
        PUSH(r->pool, hole->sections,
             (hole_section){diameter, diameter, field_number(r, record, SIZE_NAMES[SIZE_DEPTH])});
    }
}

static void decode_cut(field_reader *r, const value *cut, feature *f) {
    static const char *const keys[3] = {"along_x", "along_y", "along_z"};
    f->profile = field_outline(r, item_of(cut, "profile"));
    f->islands = decode_loops(r, cut, "islands");
    f->open_edges = field_count(r, cut, "open_edges");
    f->run = field_number(r, cut, "run");
    f->has_floor = field_truth(r, cut, "floor");
    for (int k = 0; k < 3; k++) {
        f->spans[k] = (size_key)field_choice(r, cut, keys[k], SIZE_NAMES, SIZE_KEYS);
    }
}

static feature decode_feature(field_reader *r, const value *record) {
    feature f = {.pattern = field_text(r, record, "pattern")};
    f.frame = field_frame(r, record, "center");
    f.face_count = field_count(r, record, "faces");
    f.blend_count = field_count(r, record, "blends");
    f.style = (hole_style)field_choice(r, record, "style", HOLE_STYLE_NAMES, HOLE_STYLES);
    f.end = (hole_end)field_choice(r, record, "end", HOLE_END_NAMES, HOLE_ENDS);
    FOR_ITEMS (item, record) {
        for (size_key key = SIZE_LENGTH; key < SIZE_KEYS && item->key; key++) {
            if (equal(item->key, SIZE_NAMES[key])) {
                feature_set_size(&f, key, field_number(r, record, item->key));
            }
        }
    }
    f.leads[0] = field_optional_number(r, record, "lead_in");
    f.leads[1] = field_optional_number(r, record, "lead_out");
    f.trims = decode_sweeps(r, record, "trims");
    f.fills = decode_sweeps(r, record, "fills");
    decode_sections(r, record, &f);
    const value *cut = field_container(r, record, "cut", VALUE_OBJECT);
    if (cut) {
        decode_cut(r, cut, &f);
    }
    return f;
}

static shape decode_shape(field_reader *r, const value *record);

static void decode_other(field_reader *r, const value *record, shape *s) {
    s->reason = field_text(r, record, "reason");
    s->signature = item_of(record, "signature") ? field_text(r, record, "signature") : NULL;
    s->is_flat = item_of(record, "flat") && field_truth(r, record, "flat");
    s->face_count = field_count(r, record, "faces");
    s->unexplained_faces = field_count(r, record, "unexplained_faces");
    FOR_ITEMS (item, field_container(r, record, "features", VALUE_LIST))
        PUSH(r->pool, s->features, decode_feature(r, item));
    const value *blank = field_container(r, record, "stock", VALUE_OBJECT);
    if (blank) {
        s->stock = (stock){kind_of(blank), field_frame(r, blank, "center"), field_vector(r, blank, "size")};
    }
    const value *made = field_container(r, record, "form", VALUE_OBJECT);
    if (made) {
        s->form = decode_form(r, made);
    }
    s->blank = decode_sweeps(r, record, "blank");
    const value *swept = field_container(r, record, "sweep", VALUE_OBJECT);
    if (swept) {
        s->sweep = decode_sweep(r, swept);
    }
    const value *cavities = field_container(r, record, "cavity_shapes", VALUE_LIST);
    if (cavities) {
        s->cavities = NEW(r->pool, shape, item_count(cavities));
        FOR_ITEMS (cavity, cavities)
            s->cavities[s->cavity_count++] = decode_shape(r, cavity);
    }
}

/* The keys of its kind. A cut-out takes its `axis` from its part. */
static shape decode_kind(field_reader *r, const value *record, vec3 axis) {
    shape s = {.kind = kind_of(record), .frame.z = axis, .reason = "", .stock.kind = SHAPE_OTHER};
    if (s.kind == SHAPE_KINDS) {
        field_fault(r, "type", "the name of a shape");
        return s;
    }
    s.sides = (uint32_t)lesser(field_count(r, record, "sides"), shape_is_flat_part(&s) ? LOOP_ROUND_SIDES : MOST_SIDES);
    for (const kind_key *key = shape_type_of(&s)->keys; key->name; key++) {
        decode_key(r, record, key, &s);
    }
    s.frame = frame_from(s.frame.origin, s.frame.z, s.frame.x);
    s.second_radius = shape_is_flat_part(&s) ? field_optional_number(r, record, "corner_radius") : s.second_radius;
    return s;
}

static void decode_flat_part(field_reader *r, const value *record, shape *s) {
    s->form.frame = s->frame;
    s->form.sizes[FORM_CUT_LENGTH] = field_number(r, record, "cut_length");
    PUSH(r->pool, s->form.profile, field_outline(r, item_of(record, "profile")));
    const value *cutouts = field_container(r, record, "cutouts", VALUE_LIST);
    if (item_count(cutouts) == 0) {
        return;
    }
    s->cutouts = NEW(r->pool, shape, item_count(cutouts));
    FOR_ITEMS (item, cutouts) {
        const shape *cutout = &s->cutouts[s->cutout_count];
        s->cutouts[s->cutout_count++] = decode_kind(r, item, s->frame.z);
        if (!shape_is_flat_part(cutout) || cutout->kind == SHAPE_KINDS) {
            field_fault(r, "type", "the name of a loop");
        }
        outline loop = field_outline(r, item_of(item, "profile"));
        for (uint32_t i = 0; i < loop.count; i++) {
            loop.at[i].point = flatten(point_in(&s->frame, map_flat(&cutout->frame, loop.at[i].point)));
        }
        outline_reverse(&loop);
        PUSH(r->pool, s->form.profile, loop);
    }
}

static shape decode_shape(field_reader *r, const value *record) {
    bool is_loop = kind_of(record) > SHAPE_OTHER && kind_of(record) < SHAPE_KINDS;
    shape s = decode_kind(r, record, is_loop ? field_vector(r, record, "axis") : ZERO3);
    if (s.kind == SHAPE_OTHER) {
        decode_other(r, record, &s);
    } else if (is_loop) {
        decode_flat_part(r, record, &s);
    }
    s.has_volume = item_of(record, "volume");
    s.volume = field_optional_number(r, record, "volume");
    s.area = field_number(r, record, "area");
    s.deviation = field_optional_number(r, record, "deviation");
    s.uncertainty = field_optional_number(r, record, "uncertainty");
    s.is_closed = item_of(record, "closed") && field_truth(r, record, "closed");
    s.genus = field_count(r, record, "genus");
    return s;
}

bool record_decode(pool *owner, const value *tree, logger *log, uint64_t place, body_record *out) {
    field_reader r = {.pool = owner};
    out->tree = tree;
    out->file = field_text(&r, tree, "file");
    out->entity = field_text(&r, tree, "entity");
    out->handle = field_text(&r, tree, "handle");
    out->name = field_text(&r, tree, "name");
    out->layer = field_text(&r, tree, "layer");
    out->block = field_text(&r, tree, "block");
    out->units = field_text(&r, tree, "units");
    out->is_first = field_count(&r, tree, "index") == 1;
    out->is_hidden = item_of(tree, "hidden") && field_truth(&r, tree, "hidden");
    out->shape = decode_shape(&r, tree);
    return !r.faulty_key ||
           log_error(log, place, "this is not a body from dxfprim --format json: \"%.40s\" is missing, or is not %s",
                     r.faulty_key, r.wanted);
}
