/* Memory with one owner. A pool frees all it gave out when it is destroyed, and a failed allocation
   jumps back to the library's entry point, so no caller checks for NULL and no path leaks. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include <setjmp.h>
#include <stddef.h>
#include <stdint.h>

#define NONE UINT32_MAX /* an index that refers to nothing */
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef struct pool pool;

/* Returns NULL when out of memory. Before allocating, call setjmp(*pool_escape(root)). */
pool *pool_create(void);
jmp_buf *pool_escape(pool *owner);

/* A shorter lifetime inside a longer one: destroyed with its parent, or earlier. */
pool *pool_child(pool *parent);
/* A child for many small arrays that is cleared often. It and its children take them from one block while that lasts.
 */
pool *pool_scratch(pool *parent);
/* A child that another thread may use while this one uses the parent. A failed allocation in it, or in its children,
   jumps to where pool_redirect last said; at first to where the parent's does. */
pool *pool_branch(pool *parent);
void pool_redirect(pool *branch, jmp_buf *escape);
void pool_clear(pool *owner);
void pool_destroy(pool *owner);

void *pool_zeroed(pool *owner, size_t count, size_t size);
void *pool_resize(pool *owner, void *memory, size_t count, size_t size); /* new bytes are not zeroed */
void *pool_copy(pool *owner, const void *memory, size_t count, size_t size);
char *pool_string(pool *owner, const char *string);
uint32_t *pool_indices(pool *owner, size_t count); /* each set to NONE */
/* Quick, but not zeroed, and never to be freed or resized by itself. */
void *pool_small(pool *owner, size_t size);
void pool_free(void *memory);

#define NEW(owner, type, count) ((type *)pool_zeroed(owner, count, sizeof(type)))

/* Arrays that grow. A zeroed one is empty. PUSH may move `at`, so its value must not push to the same array. */
#define ARRAY(type)               \
    struct {                      \
        type *at;                 \
        uint32_t count, capacity; \
    }
#define RESERVE(owner, array, wanted)                                                                       \
    (!(array).at || (array).capacity < (wanted)                                                             \
         ? (void)((array).at = pool_grow(owner, (array).at, &(array).capacity, wanted, sizeof *(array).at)) \
         : (void)0)
#define PUSH(owner, array, ...) \
    (RESERVE(owner, array, (size_t)(array).count + 1), (array).at[(array).count] = (__VA_ARGS__), (void)(array).count++)
#define LAST(array) ((array).at[(array).count - 1])

void *pool_grow(pool *owner, void *memory, uint32_t *capacity, size_t wanted, size_t size);

typedef ARRAY(uint32_t) index_array;
typedef ARRAY(double) real_array;

#endif
