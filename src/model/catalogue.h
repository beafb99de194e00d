// The known benchmark instances, from data/catalogue.csv. Needs no database.
#pragma once

#include "model/instance.h"

typedef struct {
    const char *set, *name, *fingerprint;
    int64_t number; // within the set, from 1
    int32_t jobs;
    Factor *factors;
    size_t factor_count;
} CatalogueEntry;

typedef struct {
    const CatalogueEntry *items; // by set, then by number; they last as long as the process
    size_t count;
} Catalogue;

Catalogue catalogue_all(void);
// The entries of one set; none if the set is unknown.
Catalogue catalogue_set(const char *set);
// NULL if no known instance has these numbers.
const CatalogueEntry *catalogue_find(const char *fingerprint);
