// The labels that some batches use, each of which must stand for one configuration.
#pragma once

#include "runner/batch.h"

typedef struct {
    const Method *method;
    int64_t *twins; // stored configurations that differ from it only in their label
    size_t twin_count;
} Label;

typedef struct {
    Label *items; // in the order given
    size_t count;
} Labels;

// Orders methods by all but their label.
int labels_compare_meaning(const Method *a, const Method *b);
// Refuses a label that is given to two configurations.
bool labels_gather(Arena *arena, const Batch *batches, size_t count, Labels *labels, Error *error);
// NULL if it is not among them.
const Label *labels_find(const Labels *labels, const char *label);

// Refuses a label that stands for something else in the database.
bool labels_check(Db *db, const Labels *labels, Error *error);
// Failures of these two are left on the Db.
void labels_find_twins(Db *db, Arena *arena, Labels *labels);
// Inside a transaction, frees the label of an external solver that has changed and has had only
// failures, so that it can be repaired under the same name.
void labels_free_failed(Db *db, const Labels *labels);
