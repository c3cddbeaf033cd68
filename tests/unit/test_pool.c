/* Pools: the pieces of a scratch pool, and the escape of a branch. */
#include "support/support.h"

static void arrays_in_a_scratch_pool_keep_their_items_as_they_outgrow_it(void **state) {
    pool *scratch = pool_scratch(test_pool());
    for (uint32_t round = 0; round < 2; round++) {
        index_array arrays[40] = {{0}};
        pool *child = pool_child(scratch);
        for (uint32_t i = 0; i < 5000 * COUNT_OF(arrays); i++) {
            PUSH(i % 2 ? scratch : child, arrays[i % COUNT_OF(arrays)], i + round);
            pool_free(pool_zeroed(child, i % 50, 1));
        }
        for (uint32_t i = 0; i < 5000 * COUNT_OF(arrays); i++) {
            assert_int_equal(arrays[i % COUNT_OF(arrays)].at[i / COUNT_OF(arrays)], i + round);
        }
        pool_clear(scratch);
        assert_int_equal((uintptr_t)pool_zeroed(scratch, 3, 1) % _Alignof(max_align_t), 0);
        assert_int_equal((uintptr_t)pool_zeroed(scratch, 1, 8) % _Alignof(max_align_t), 0);
    }
    pool_destroy(scratch);
}

static void a_failure_in_a_branch_goes_where_it_is_redirected(void **state) {
    pool *branch = pool_branch(test_pool());
    pool *child = pool_child(branch);
    jmp_buf here;
    assert_ptr_equal(pool_escape(child), pool_escape(test_pool()));
    pool_redirect(branch, &here);
    if (setjmp(here) == 0) {
        pool_zeroed(child, SIZE_MAX / 2, 4);
        fail();
    }
    assert_ptr_not_equal(pool_escape(test_pool()), &here);
    pool_destroy(branch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arrays_in_a_scratch_pool_keep_their_items_as_they_outgrow_it),
        cmocka_unit_test(a_failure_in_a_branch_goes_where_it_is_redirected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
