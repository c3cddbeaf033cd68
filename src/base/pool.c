/* Each allocation is a block from realloc, chained into a ring that its pool walks to free them all. A scratch
   pool first hands out pieces of one slab, which are in no ring and come free all at once. */
#include "base/pool.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Keeps three half-edges for each triangle within 32-bit indices. */
#define MOST_ITEMS ((size_t)1 << 30)

/* AddressSanitizer sees the edges of blocks only. Clang's does not announce itself as GCC's does. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define WATCHES_BLOCKS
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(WATCHES_BLOCKS)
enum { SLAB_SIZE = 0 };
#else
enum { SLAB_SIZE = 96 << 10 }; /* bytes: enough for a body of some hundred triangles */
#endif
enum { LARGEST_PIECE = 8 << 10 };
/* Bytes. An array that has come this far mostly goes on, and each move touches fresh pages. So it grows eightfold
   in place of to a size between these. Room that is never written costs nothing. */
enum { LEAST_LEAP = 2 << 20, MOST_LEAP = 8 << 20 };

/* Precedes each allocation, and chains it into its pool's ring. */
typedef union header {
    struct {
        union header *previous, *next;
        pool *piece_of; /* NULL for a block */
        uint32_t size;  /* of a piece */
        bool is_pool;
    };
    max_align_t alignment;
} header;

struct pool {
    header ring;
    pool *trunk;       /* the root or branch that it is in, or itself */
    jmp_buf *escape;   /* only of a trunk */
    pool *slab_holder; /* the scratch pool that it is in, or itself, or NULL */
    size_t slab_used;  /* of the slab, which follows a scratch pool */
    char *spare;       /* the unused end of the latest chunk for pool_small */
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
    block->own = (header){.piece_of = NULL};
    start_ring(&block->own);
    start_ring(&block->root.ring);
    block->root.trunk = &block->root;
    block->root.slab_holder = NULL;
    block->root.escape = &block->escape;
    block->root.spare_size = 0;
    return &block->root;
}

jmp_buf *pool_escape(pool *owner) {
    return owner->trunk->escape;
}

/* A new block, or with `block` that one at a new size. */
static void *resize_block(pool *owner, header *block, size_t bytes) {
    header *moved = realloc(block, sizeof *moved + bytes);
    if (!moved) {
        longjmp(*pool_escape(owner), 1);
    }
    if (!block) {
        *moved = (header){.previous = &owner->ring, .next = owner->ring.next};
    }
    moved->previous->next = moved->next->previous = moved;
    return moved + 1;
}

static void *allocate(pool *owner, size_t bytes) {
    pool *holder = owner->slab_holder;
    size_t whole = (sizeof(header) + bytes + _Alignof(header) - 1) / _Alignof(header) * _Alignof(header);
    if (!holder || bytes > LARGEST_PIECE || holder->slab_used + whole > SLAB_SIZE) {
        return resize_block(owner, NULL, bytes);
    }
    header *piece = (header *)((char *)(holder + 1) + holder->slab_used);
    holder->slab_used += whole;
    piece->piece_of = owner;
    piece->size = (uint32_t)bytes;
    return piece + 1;
}

static pool *add_pool(pool *parent, size_t slab_size) {
    pool *child = resize_block(parent, NULL, sizeof *child + slab_size);
    child->slab_holder = parent->slab_holder;
    child->slab_used = 0;
    start_ring(&child->ring);
    child->trunk = parent->trunk;
    child->spare_size = 0;
    ((header *)child - 1)->is_pool = true;
    return child;
}

pool *pool_child(pool *parent) {
    return add_pool(parent, 0);
}

pool *pool_scratch(pool *parent) {
    pool *scratch = add_pool(parent, SLAB_SIZE);
    scratch->slab_holder = scratch;
    return scratch;
}

pool *pool_branch(pool *parent) {
    pool *branch = pool_child(parent);
    branch->slab_holder = NULL;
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
    owner->spare_size = owner->slab_used = 0;
}

void pool_destroy(pool *owner) {
    if (owner) {
        pool_clear(owner);
        pool_free(owner);
    }
}

void *pool_resize(pool *owner, void *memory, size_t count, size_t size) {
    if ((count | size) > INT16_MAX && size && count > (SIZE_MAX / 2) / size) {
        longjmp(*pool_escape(owner), 1);
    }
    size_t bytes = count * size;
    if (!memory) {
        return allocate(owner, bytes);
    }
    header *old = (header *)memory - 1;
    if (!old->piece_of) {
        return resize_block(owner, old, bytes);
    }
    return bytes <= old->size ? memory : memcpy(allocate(old->piece_of, bytes), memory, old->size);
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
    if (memory && !((header *)memory - 1)->piece_of) {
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
    grown *= grown * size > LEAST_LEAP && grown * size <= MOST_LEAP ? 4 : 1;
    grown = grown < wanted || grown > MOST_ITEMS ? wanted : grown;
    memory = pool_resize(owner, memory, grown, size);
    *capacity = (uint32_t)grown;
    return memory;
}
