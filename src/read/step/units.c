/* A unit is a prefixed metre or radian, or a measure of another unit. Its name is not to be trusted. */
#include "read/step/units.h"

#define ROUNDED_DEGREE 1e-3 /* a unit within this fraction of the degree is the degree, written short */

static double prefix_factor(const step_value *prefix) {
    static const struct {
        const char *name;
        double factor;
    } prefixes[] = {{"MEGA", 1e6},   {"KILO", 1e3},   {"HECTO", 100},  {"DECA", 10},   {"DECI", 0.1},
                    {"CENTI", 0.01}, {"MILLI", 1e-3}, {"MICRO", 1e-6}, {"NANO", 1e-9}, {"PICO", 1e-12}};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (step_is_choice(prefix, prefixes[i].name)) {
            return prefixes[i].factor;
        }
    }
    return 1;
}

/* In metres or radians; 0 when it is not known. */
static double size_of_unit(step_file *file, const step_record *unit, int depth) {
    const step_value *si = step_part_named(unit, "SI_UNIT");
    const step_value *converted = step_part_named(unit, "CONVERSION_BASED_UNIT");
    if (si) {
        return prefix_factor(step_item(si, step_count(si) - 2));
    }
    if (depth == MOST_STEP_NESTING) {
        return step_fail(file, unit, "units are defined by each other, in a circle");
    }
    const step_record *measure =
        converted ? step_follow(file, unit, step_item(converted, step_count(converted) - 1), NULL) : NULL;
    if (!measure) {
        return 0;
    }
    const step_value *amount = step_part_named(measure, "MEASURE_WITH_UNIT");
    amount = amount ? amount : &measure->parts[0].arguments;
    const step_record *base = step_follow(file, measure, step_item(amount, 1), NULL);
    double factor = 0;
    return base && step_number(file, measure, step_item(amount, 0), &factor)
               ? factor * size_of_unit(file, base, depth + 1)
               : 0;
}

static step_units units_of_context(step_file *file, const step_record *context) {
    step_units found = {0, 1};
    const step_value *assigned = context ? step_part_named(context, "GLOBAL_UNIT_ASSIGNED_CONTEXT") : NULL;
    const step_value *list = step_item(assigned, assigned ? step_count(assigned) - 1 : 0);
    for (uint32_t i = 0; i < step_count(list); i++) {
        const step_record *unit = step_follow(file, context, step_item(list, i), NULL);
        bool is_length = unit && step_is(unit, "LENGTH_UNIT");
        double size = is_length || (unit && step_is(unit, "PLANE_ANGLE_UNIT")) ? size_of_unit(file, unit, 0) : 0;
        if (size > 1 / LARGEST_COORDINATE && size < LARGEST_COORDINATE) {
            *(is_length ? &found.millimetres : &found.radians) = is_length ? 1000 * size : size;
        }
    }
    found.radians = fabs(found.radians / DEGREE - 1) < ROUNDED_DEGREE ? DEGREE : found.radians;
    return found;
}

step_units step_units_of(step_file *file, const step_record *representation) {
    const step_value *context = step_item(representation ? step_representation(representation) : NULL, 2);
    return units_of_context(file,
                            context->kind == STEP_REFERENCE ? step_follow(file, representation, context, NULL) : NULL);
}

step_units step_first_units(step_file *file) {
    step_units found = {0, 1};
    for (uint32_t i = 0; i < file->records.count && found.millimetres == 0; i++) {
        step_record *r = &file->records.at[i];
        found = r->name.length == 0 && step_parse(file, r) ? units_of_context(file, r) : found;
    }
    return found;
}
