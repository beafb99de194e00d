#include "model/catalogue.h"

#include "base/asset.h"
#include "base/number.h"
#include "base/text.h"

#include <pthread.h>
#include <string.h>

enum { SET, NAME, NUMBER, JOBS, FINGERPRINT, FACTORS, COLUMN_COUNT };

static pthread_once_t once = PTHREAD_ONCE_INIT;
static Arena arena;
static CatalogueEntry *entries;
static size_t entry_count;

static bool parse_factors(char *text, CatalogueEntry *entry) {
    while (text) {
        char *value = strsep(&text, " ");
        Factor *factor = ARENA_PUSH(&arena, entry->factors, entry->factor_count);
        factor->name = strsep(&value, "=");
        if (!value || !number_parse_real(value, &factor->value))
            return false;
    }
    return true;
}

// The file is written by a script, and has no quoted cells.
static bool parse_entry(char *line, CatalogueEntry *entry) {
    char *cells[COLUMN_COUNT];
    for (int column = 0; column < COLUMN_COUNT; column++)
        if (!(cells[column] = strsep(&line, ",")))
            return false;
    int64_t jobs;
    if (!number_parse_integer(cells[NUMBER], &entry->number) ||
        !number_parse_integer(cells[JOBS], &jobs))
        return false;
    entry->set = cells[SET];
    entry->name = cells[NAME];
    entry->fingerprint = cells[FINGERPRINT];
    entry->jobs = (int32_t)jobs;
    return parse_factors(cells[FACTORS], entry);
}

static void load(void) {
    char *rest = text_copy(&arena, asset_get("data/catalogue.csv")->text);
    strsep(&rest, "\n"); // the header
    while (rest && *rest)
        if (!parse_entry(strsep(&rest, "\n"), ARENA_PUSH(&arena, entries, entry_count)))
            bug("data/catalogue.csv:%zu: malformed", entry_count + 1);
}

Catalogue catalogue_all(void) {
    pthread_once(&once, load);
    return (Catalogue){entries, entry_count};
}

Catalogue catalogue_set(const char *set) {
    const Catalogue all = catalogue_all();
    Catalogue found = {0};
    for (size_t i = 0; i < all.count; i++)
        if (text_equal(all.items[i].set, set) && found.count++ == 0)
            found.items = &all.items[i];
    return found;
}

const CatalogueEntry *catalogue_find(const char *fingerprint) {
    const Catalogue all = catalogue_all();
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i].fingerprint[0] == fingerprint[0] &&
            text_equal(all.items[i].fingerprint, fingerprint))
            return &all.items[i];
    return NULL;
}
