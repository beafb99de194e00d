// Finds jobs by the names or numbers that another file gives them.
#pragma once

#include "model/instance.h"

enum { JOB_UNKNOWN = -1 };

typedef struct {
    const Instance *instance;
    struct NamedJob *sorted; // NULL if jobs have no names
    bool by_number;          // no name is a number, so a number is a job's row
    int first;               // the number of the first job, 0 or 1
} JobIndex;

// Refuses an instance in which two jobs have one name.
bool job_index_build(Arena *arena, const Instance *instance, JobIndex *index, Error *error);
// The job from 0; the number of jobs for the start ("start", "initial", -1, a 0 that is no job);
// or JOB_UNKNOWN.
int32_t job_index_find(const JobIndex *index, const char *label);
// The order of a list that names each job once, with commas or blanks between; else NULL.
const int32_t *job_index_read_order(Arena *arena, const Instance *instance, const char *list);
