/* The sort and the tree of boxes that splitting rests on, against plain loops. */
#include "base/box_tree.h"
#include "support/support.h"

static void sorting_orders_by_key_and_then_by_index(void **state) {
    enum { COUNT = 3000 };
    for (uint32_t pattern = 0; pattern < 4; pattern++) {
        ranked *items = NEW(test_pool(), ranked, COUNT);
        for (uint32_t i = 0; i < COUNT; i++) {
            const double keys[] = {uniform(-1, 1), floor(uniform(0, 5)), -(double)i, fabs(i - COUNT / 2.0)};
            items[i] = (ranked){keys[pattern], i * 7 % COUNT};
        }
        sort_ranked(items, COUNT);
        uint32_t sum = items[0].index;
        for (uint32_t i = 1; i < COUNT; i++) {
            assert_true(items[i - 1].key < items[i].key ||
                        (items[i - 1].key == items[i].key && items[i - 1].index < items[i].index));
            sum += items[i].index;
        }
        assert_int_equal(sum, COUNT * (COUNT - 1) / 2);
    }
}

static void a_segment_finds_the_boxes_along_it(void **state) {
    bounds cells[100];
    for (int i = 0; i < 100; i++) {
        const int cell[2] = {i % 10, i / 10};
        cells[i] = bounds_widen((bounds){{cell[0], cell[1], 0}, {cell[0], cell[1], 0}}, 0.1);
    }
    box_tree tree = box_tree_build(test_pool(), cells, 100);
    box_tree_search_segment(&tree, (vec3){2, 2, 0}, (vec3){7, 7, 0}, 0, NONE);
    assert_int_equal(tree.found.count, 6);
    box_tree_search_segment(&tree, (vec3){2, 2, 0}, (vec3){7, 7, 0}, 0.5, NONE);
    assert_int_equal(tree.found.count, 6 + 2 * 5);
    box_tree_search(&tree, (bounds){{2, 2, 0}, {7, 7, 0}}, NONE);
    assert_int_equal(tree.found.count, 36);
    box_tree_search(&tree, (bounds){{2, 2, 0}, {7, 7, 0}}, 5);
    assert_int_equal(tree.found.count, 5);
}

/* Heaps of boxes in one place, and sizes that range over many powers of ten, make the deepest trees. */
static void a_search_finds_what_a_plain_loop_does(void **state) {
    static bounds boxes[700];
    for (uint32_t count = 0; count <= COUNT_OF(boxes); count += count < 20 ? 1 : 170) {
        for (uint32_t i = 0; i < count; i++) {
            vec3 p = scale((vec3){uniform(-1, 1), uniform(-1, 1), 0}, i % 3 ? pow(10, uniform(-9, 3)) : 0);
            boxes[i] = bounds_widen((bounds){p, p}, uniform(0, 0.1) * norm(p));
        }
        box_tree tree = box_tree_build(test_pool(), boxes, count);
        for (uint32_t i = 0; i <= count; i++) {
            bounds query = i < count ? boxes[i] : (bounds){ZERO3, UNIT_X};
            uint64_t sum = 0;
            for (uint32_t k = 0; k < count; k++) {
                sum += bounds_meet(boxes[k], query) ? (k + 1) * (k + 1) : 0;
            }
            box_tree_search(&tree, query, NONE);
            for (uint32_t k = 0; k < tree.found.count; k++) {
                sum -= (uint64_t)(tree.found.at[k] + 1) * (tree.found.at[k] + 1);
            }
            assert_int_equal(sum, 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sorting_orders_by_key_and_then_by_index),
        cmocka_unit_test(a_segment_finds_the_boxes_along_it),
        cmocka_unit_test(a_search_finds_what_a_plain_loop_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
