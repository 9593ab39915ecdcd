/* A salvage's first pass, which finds where the tar can be taken up again after a lost header. */
#ifndef HUFTAR_SURVEY_H
#define HUFTAR_SURVEY_H

#include "cli/huftar/doubt.h"
#include "cli/huftar/remains.h"

struct restart {
    uint64_t position;
    enum doubt doubt; /* about the member there */
    bool is_guess;    /* nothing rules out that the members from there are those of a stored tar */
};

struct survey {
    bool is_tar; /* or may be: false only if the start is sound, and is something else */
    bool has_long_names;
    bool has_guesses;
    uint64_t doubtful_from;   /* for remains_start(), without which the positions here are wrong */
    struct restart *restarts; /* in order */
    size_t count;
    size_t capacity;
};

/* Starts `remains` itself. Free `restarts` even after a failure. */
bool survey_make(struct survey *survey, struct remains *remains, const struct command *command);

#endif
