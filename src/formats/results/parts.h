// What a column of a table of results holds, by its heading.
#pragma once

typedef enum {
    PART_INSTANCE,
    PART_SET,
    PART_SOURCE,
    PART_METHOD,
    PART_YEAR,
    PART_VALUE,
    PART_BOUND,
    PART_STATUS, // also a column of yes and no under "optimal"
    PART_SEQUENCE,
    PART_SEED,
    PART_SECONDS,
    PART_BEST_SECONDS,
    PART_ITERATIONS,
    PART_EVALUATIONS,
    PART_REASON,
    PART_ASIDE, // sizes, factors, gaps, remarks
    PART_OTHER,
} Part;

// `rank` tells which of several headings for one part is meant: the lowest.
Part part_of_heading(const char *text, int *rank);
