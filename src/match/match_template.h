/* All the match primitives of a kernel. Each template says what the kernel must define for it. */

#include "match/copy_template.h"
#include "match/parse_template.h"
#include "match/symbols_template.h"

#include "match/greedy_template.h"
#include "match/lazy_template.h"

/* A copy of the parser in which all of a level's numbers are constants. */
#define PARSER_FOR_LEVEL(level)                                                                    \
    static __attribute__((noinline)) void parse_level_##level(struct hfr_finder *finder,           \
                                                              struct hfr_commands *commands,       \
                                                              size_t until, size_t count_limit)    \
    {                                                                                              \
        parse_greedily(finder, commands, until, count_limit, &hfr_searches[level],                 \
                       hfr_searches[level].parser == HFR_PARSE_DOUBLE);                            \
    }
PARSER_FOR_LEVEL(1)
PARSER_FOR_LEVEL(3)

static bool searches_as(const struct hfr_finder *finder, int level)
{
    return memcmp(&finder->search, &hfr_searches[level], sizeof finder->search) == 0;
}

static void parse(struct hfr_finder *finder, struct hfr_commands *commands, size_t until,
                  size_t count_limit)
{
    if (searches_as(finder, 1))
        parse_level_1(finder, commands, until, count_limit);
    else if (searches_as(finder, 3))
        parse_level_3(finder, commands, until, count_limit);
    else if (finder->search.parser == HFR_PARSE_SINGLE)
        parse_greedily(finder, commands, until, count_limit, &finder->search, false);
    else if (finder->search.parser == HFR_PARSE_DOUBLE)
        parse_greedily(finder, commands, until, count_limit, &finder->search, true);
    else
        parse_lazily(finder, commands, until, count_limit);
}
