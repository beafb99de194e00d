#include "record/import/lookup.h"

#include "base/file.h"
#include "sql/instances.h"
#include "store/selection.h"

#include <stdlib.h>
#include <string.h>

// The ways to name an instance, in the order in which they are tried.
typedef enum { KEY_NAME, KEY_NUMBER, KEY_ANY_CASE, KEY_FILE } KeyKind;

typedef struct {
    KeyKind kind;
    const char *text;
    const InstanceInfo *info;
} Key;

struct SetIndex {
    const char *named; // by the rows, or NULL
    const char *sets;  // what that stands for; NULL for all
    InstanceList list;
    Key *keys; // sorted
    size_t key_count;
};

static int compare_keys(const void *left, const void *right) {
    const Key *a = left, *b = right;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return a->kind == KEY_NAME ? strcmp(a->text, b->text) : strcasecmp(a->text, b->text);
}

// The text without spare zeros if it is a number, else NULL.
static const char *as_number(Arena *arena, const char *text) {
    Decimal number;
    return number_parse_decimal(text, &number)
               ? text_copy(arena, number_scaled(number.digits, number.decimals).text)
               : NULL;
}

static void build_keys(Arena *arena, SetIndex *index) {
    const InstanceList list = index->list;
    // Among instances called 10 and 20, a row that says 2 does not mean the second.
    bool named_by_numbers = true;
    for (size_t i = 0; named_by_numbers && i < list.count; i++)
        named_by_numbers = as_number(arena, list.items[i].name) != NULL;
    for (const InstanceInfo *info = list.items; info < list.items + list.count; info++) {
        const char *texts[] = {
            [KEY_NAME] = info->name,
            [KEY_NUMBER] = named_by_numbers ? as_number(arena, info->name)
                                            : text_format(arena, "%lld", (long long)info->number),
            [KEY_ANY_CASE] = info->name,
            [KEY_FILE] = info->origin ? path_stem(arena, info->origin) : NULL,
        };
        for (KeyKind kind = KEY_NAME; kind <= KEY_FILE; kind++)
            if (texts[kind])
                *ARENA_PUSH(arena, index->keys, index->key_count) = (Key){kind, texts[kind], info};
    }
    if (index->keys)
        qsort(index->keys, index->key_count, sizeof(Key), compare_keys);
}

static const SetIndex *index_for(Lookup *lookup, const char *named, Error *error) {
    for (size_t i = 0; i < lookup->index_count; i++)
        if (text_equal(lookup->indexes[i].named, named))
            return &lookup->indexes[i];
    Importer *importer = lookup->importer;
    Arena *arena = &importer->arena;
    SetIndex index = {.named = named, .sets = importer->options->set};
    if (named && (!index.sets || text_list_has(instance_sets(importer->db, arena), named)))
        index.sets = named;
    if (!selection_resolve(importer->db, arena, (Selection){.sets = index.sets}, &index.list,
                           error))
        return NULL;
    build_keys(arena, &index);
    *ARENA_PUSH(arena, lookup->indexes, lookup->index_count) = index;
    return &lookup->indexes[lookup->index_count - 1];
}

// The first of the keys equal to `wanted`, or NULL.
static const Key *find_key(const SetIndex *index, Key wanted) {
    const Key *key = bsearch(&wanted, index->keys, index->key_count, sizeof(Key), compare_keys);
    while (key && key > index->keys && compare_keys(key - 1, key) == 0)
        key--;
    return key;
}

static const Key *find_any_key(Arena *arena, const SetIndex *index, const char *name) {
    const Key *key = find_key(index, (Key){.kind = KEY_NAME, .text = name});
    const char *number = key ? NULL : as_number(arena, name);
    if (number)
        return find_key(index, (Key){.kind = KEY_NUMBER, .text = number});
    for (KeyKind kind = KEY_ANY_CASE; !key && kind <= KEY_FILE; kind++) {
        key = find_key(index, (Key){.kind = kind, .text = name});
        if (!key)
            key = find_key(index, (Key){.kind = kind, .text = path_stem(arena, name)});
    }
    return key;
}

static const InstanceInfo *by_name(const SetIndex *index, const char *name, Error *error) {
    Arena arena = {0};
    const Key *key = find_any_key(&arena, index, name);
    arena_free(&arena);
    if (!key) {
        selection_unknown(index->list, name, error);
        return NULL;
    }
    const Key *next = key + 1;
    if (next == index->keys + index->key_count || compare_keys(key, next) != 0)
        return key->info;
    error_set(error, "'%s' could be %s/%s or %s/%s%s", name, key->info->set, key->info->name,
              next->info->set, next->info->name,
              text_equal(key->info->set, next->info->set) ? "" : "; name one set with --set");
    return NULL;
}

static const InstanceInfo *by_position(const SetIndex *index, const Results *results,
                                       const ResultRow *row, Error *error) {
    const InstanceList list = index->list;
    const char *last = results->rows[results->count - 1].instance;
    int64_t position, length;
    if (!text_equal(list.items[0].set, list.items[list.count - 1].set))
        error_usage(error, "a list without instance names needs one --set");
    else if (!number_parse_integer(last, &length) || length != (int64_t)list.count ||
             !number_parse_integer(row->instance, &position))
        error_set(error,
                  "the list has %s entries and the set '%s' %zu instances; "
                  "add a column that says which is which",
                  last, list.items[0].set, list.count);
    else
        return &list.items[position - 1];
    return NULL;
}

const InstanceInfo *lookup_row(Lookup *lookup, const ResultRow *row, Error *error) {
    const SetIndex *index = index_for(lookup, row->set, error);
    if (!index)
        return NULL;
    return lookup->results->bare_list ? by_position(index, lookup->results, row, error)
                                      : by_name(index, row->instance, error);
}

bool lookup_read(Importer *importer, ResultsReader *reader, const Input *input, Results *results,
                 Error *error) {
    const ImportOptions *options = importer->options;
    ReadOptions read = options->read;
    read.whole_values =
        db_int(importer->db, SQL_INSTANCES_COST_DECIMALS, DB_ARGS(DB_STR(options->set)), 0) == 0;
    if (!reader(&importer->arena, input, &read, results, error))
        return false;
    note(options->details, "%s: %s", results->name, results->understood);
    return true;
}
