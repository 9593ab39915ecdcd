/* "Conventions": integers, bit strings, and what becomes of input that breaks a rule. */
#include "reference/reference.h"

#include <setjmp.h>

struct census census;

static jmp_buf end_of_attempt;
static const char *broken_rule;

const char *attempt(void (*step)(void *context), void *context)
{
    broken_rule = NULL;
    if (setjmp(end_of_attempt) == 0)
        step(context);
    return broken_rule;
}

_Noreturn void refuse(const char *rule)
{
    broken_rule = rule;
    longjmp(end_of_attempt, 1);
}

const uint8_t *take_bytes(struct input *input, size_t size)
{
    must(size <= input->left, input->overrun);
    const uint8_t *bytes = input->next;
    input->next += size;
    input->left -= size;
    return bytes;
}

uint64_t take_integer(struct input *input, size_t size)
{
    const uint8_t *bytes = take_bytes(input, size);
    uint64_t integer = 0;
    for (size_t i = 0; i < size; i++)
        integer |= (uint64_t)bytes[i] << (8 * i);
    return integer;
}

uint64_t take_varint(struct input *input)
{
    uint64_t number = 0;
    for (unsigned i = 0; i < 9; i++) {
        const uint8_t byte = *take_bytes(input, 1);
        number |= (uint64_t)(byte & 127) << (7 * i);
        if (byte < 128) {
            must(i == 0 || byte != 0, "a varint does not end in a needless 0");
            return number;
        }
    }
    refuse("a varint has at most 9 bytes");
}

static unsigned take_bit(struct bit_string *string)
{
    if (string->bits_left == 0) {
        string->byte = *take_bytes(string->input, 1);
        string->bits_left = 8;
    }
    const unsigned bit = string->byte & 1;
    string->byte >>= 1;
    string->bits_left--;
    return bit;
}

unsigned take_bits(struct bit_string *string, unsigned count)
{
    unsigned number = 0;
    for (unsigned i = 0; i < count; i++)
        number |= take_bit(string) << i;
    return number;
}
