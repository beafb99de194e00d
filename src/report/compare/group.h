// Splits instances by their factors, their size or their set, as --by asks.
#pragma once

#include "report/report.h"

// Some of a list's instances.
typedef struct {
    const char *name; // "all", "tau=0.3", "tau=0.3,r=0.25"
    TextList factors, levels;
    size_t *members; // indices of instances
    size_t count;
    bool total; // "all", after the groups of a split
} Group;

// The groups of each --by, by ascending level, and then "all".
bool groups_split(Report *report, InstanceList list, Group **groups, size_t *count, Error *error);
// For people: "All", "tau = 0.3, r = 0.25".
const char *group_title(Arena *arena, const Group *group);
// Whether two groups come from the same --by.
bool group_same_split(const Group *a, const Group *b);
