#include "cli/huftar/command.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"

struct allocation {
    struct allocation *next;
    max_align_t memory[];
};

void *command_allocate(struct command *command, size_t size)
{
    struct allocation *allocation = calloc(1, sizeof *allocation + size);
    if (!allocation) {
        cli_memory_error();
        return NULL;
    }
    allocation->next = command->allocations;
    command->allocations = allocation;
    return allocation->memory;
}

char *command_copy_text(struct command *command, const char *text)
{
    char *copy = command_allocate(command, strlen(text) + 1);
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

void command_free(struct command *command)
{
    for (struct substitution *rule = command->substitutions; rule; rule = rule->next)
        regfree(&rule->pattern);
    while (command->allocations) {
        struct allocation *next = command->allocations->next;
        free(command->allocations);
        command->allocations = next;
    }
    if (command->matching)
        archive_match_free(command->matching);
}

bool command_has(const struct command *command, enum operand_kind kind)
{
    for (size_t i = 0; i < command->operand_count; i++)
        if (command->operands[i].kind == kind)
            return true;
    return false;
}
