/* The program ends when memory runs out. */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

/* Returns `memory`, unless it is NULL. */
void *memory_checked(void *memory);

#endif
