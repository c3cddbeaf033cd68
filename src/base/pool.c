/* Each allocation is a block from realloc, chained into a ring that its pool walks to free them all. */
#include "base/pool.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Keeps three half-edges for each triangle within 32-bit indices. */
#define MOST_ITEMS ((size_t)1 << 30)

/* Precedes each allocation, and chains it into its pool's ring. */
typedef union header {
    struct {
        union header *previous, *next;
        bool is_pool;
    };
    max_align_t alignment;
} header;

struct pool {
    header ring;
    pool *trunk;     /* the root or branch that it is in, or itself */
    jmp_buf *escape; /* only of a trunk */
    char *spare;     /* the unused end of the latest chunk for pool_small */
    size_t spare_size;
};

typedef struct {
    header own;
    pool root;
    jmp_buf escape;
} root_block;

static void start_ring(header *ring) {
    ring->previous = ring->next = ring;
}

pool *pool_create(void) {
    root_block *block = malloc(sizeof *block);
    if (!block) {
        return NULL;
    }
    start_ring(&block->own);
    start_ring(&block->root.ring);
    block->root.trunk = &block->root;
    block->root.escape = &block->escape;
    block->root.spare_size = 0;
    return &block->root;
}

jmp_buf *pool_escape(pool *owner) {
    return owner->trunk->escape;
}

pool *pool_child(pool *parent) {
    pool *child = pool_resize(parent, NULL, 1, sizeof *child);
    start_ring(&child->ring);
    child->trunk = parent->trunk;
    child->spare_size = 0;
    ((header *)child - 1)->is_pool = true;
    return child;
}

pool *pool_branch(pool *parent) {
    pool *branch = pool_child(parent);
    branch->trunk = branch;
    branch->escape = pool_escape(parent);
    return branch;
}

void pool_redirect(pool *branch, jmp_buf *escape) {
    branch->escape = escape;
}

void pool_clear(pool *owner) {
    header *block = owner->ring.next;
    while (block != &owner->ring) {
        header *next = block->next;
        if (block->is_pool) {
            pool_clear((pool *)(block + 1));
        }
        free(block);
        block = next;
    }
    start_ring(&owner->ring);
    owner->spare_size = 0;
}

void pool_destroy(pool *owner) {
    if (owner) {
        pool_clear(owner);
        pool_free(owner);
    }
}

void *pool_resize(pool *owner, void *memory, size_t count, size_t size) {
    header *block = NULL;
    if (size == 0 || count <= (SIZE_MAX / 2) / size) {
        block = realloc(memory ? (header *)memory - 1 : NULL, sizeof *block + count * size);
    }
    if (!block) {
        longjmp(*pool_escape(owner), 1);
    }
    if (!memory) {
        block->previous = &owner->ring;
        block->next = owner->ring.next;
        block->is_pool = false;
    }
    block->previous->next = block->next->previous = block;
    return block + 1;
}

void *pool_small(pool *owner, size_t size) {
    const size_t chunk = 960;
    size = (size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
    if (owner->spare_size < size) {
        owner->spare = pool_resize(owner, NULL, 1, size > chunk ? size : chunk);
        owner->spare_size = size > chunk ? size : chunk;
    }
    owner->spare_size -= size;
    return owner->spare + owner->spare_size;
}

void *pool_zeroed(pool *owner, size_t count, size_t size) {
    void *memory = pool_resize(owner, NULL, count, size);
    return memset(memory, 0, count * size);
}

void *pool_copy(pool *owner, const void *memory, size_t count, size_t size) {
    void *copy = pool_resize(owner, NULL, count, size);
    return count ? memcpy(copy, memory, count * size) : copy;
}

char *pool_string(pool *owner, const char *string) {
    return pool_copy(owner, string, strlen(string) + 1, 1);
}

uint32_t *pool_indices(pool *owner, size_t count) {
    void *memory = pool_resize(owner, NULL, count, sizeof(uint32_t));
    return memset(memory, 0xFF, count * sizeof(uint32_t));
}

void pool_free(void *memory) {
    if (memory) {
        header *block = (header *)memory - 1;
        block->previous->next = block->next;
        block->next->previous = block->previous;
        free(block);
    }
}

void *pool_grow(pool *owner, void *memory, uint32_t *capacity, size_t wanted, size_t size) {
    if (wanted > MOST_ITEMS) {
        longjmp(*pool_escape(owner), 1);
    }
    size_t grown = *capacity ? (size_t)*capacity * 2 : size <= 32 ? 32 : 8;
    grown = grown < wanted || grown > MOST_ITEMS ? wanted : grown;
    memory = pool_resize(owner, memory, grown, size);
    *capacity = (uint32_t)grown;
    return memory;
}
