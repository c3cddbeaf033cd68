#include "cli/memory.h"

#include <stdio.h>
#include <stdlib.h>

void *memory_checked(void *memory) {
    if (!memory) {
        fputs("dxfprim: out of memory\n", stderr);
        exit(1);
    }
    return memory;
}
