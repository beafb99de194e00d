#include "report/document/folder.h"

#include "report/compare/comparison.h"
#include "report/compare/names.h"

#include <string.h>

// One set's share of the document.
typedef struct {
    Db *db;
    ReportDocument *document;
    TextList options, subjects;
    InstanceList list;
} Chapter;

static bool start_request(const Chapter *chapter, const ReportKind *kind, ReportRequest *request,
                          Error *error) {
    *request = (ReportRequest){chapter->document->arena, kind, .subjects = chapter->subjects};
    for (size_t i = 0; i < chapter->options.count; i += 2)
        if (request_uses(request, chapter->options.items[i]) &&
            !request_set(request, chapter->options.items[i], chapter->options.items[i + 1], error))
            return false;
    if (chapter->list.count == 0)
        return true;
    // The chapter's own instances are named, since a choice may span several sets.
    Buffer numbers = {0};
    for (size_t i = 0; request_text(request, "instances", NULL) && i < chapter->list.count; i++)
        buffer_printf(&numbers, "%s%lld", i ? "," : "", (long long)chapter->list.items[i].number);
    const char *picked = buffer_finish(&numbers, request->arena);
    return request_set(request, "set", chapter->list.items->set, error) &&
           (!*picked || request_set(request, "instances", picked, error));
}

// Counts the instances on which each name has a result.
static size_t *coverage(Report *report, InstanceList list, TextList names, Error *error) {
    size_t *counts = ARENA_NEW(report->arena, size_t, names.count);
    for (size_t n = 0; n < names.count; n++) {
        Arena scratch = {0};
        Report probe = {report->db, &scratch, .request = report->request};
        Subject subject;
        const bool ok = subject_load(&probe, list, names.items[n], &subject, error);
        for (size_t i = 0; ok && i < list.count; i++)
            counts[n] += subject.samples[i].count > 0;
        arena_free(&scratch);
        if (!ok)
            return NULL;
    }
    return counts;
}

// Subjects are compared on the instances that they share, so one with few would spoil the rest.
// Keeps those that have at least this share of the instances of the most complete one.
static bool keep_complete(Chapter *chapter, Report *report, TextList names, double share,
                          Error *error) {
    const size_t *counts = coverage(report, chapter->list, names, error);
    if (!counts)
        return false;
    size_t most = 0;
    for (size_t n = 0; n < names.count; n++)
        most = counts[n] > most ? counts[n] : most;
    for (size_t n = 0; n < names.count; n++) {
        if (counts[n] > 0 && (double)counts[n] >= share * (double)most)
            text_list_add(report->arena, &chapter->subjects, names.items[n]);
        else if (counts[n] > 0)
            text_list_add(report->arena, &chapter->document->omissions,
                          text_format(report->arena,
                                      "%s has results on only %zu of %zu instances of %s",
                                      names.items[n], counts[n], chapter->list.count,
                                      chapter->list.items->set));
    }
    return true;
}

static bool choose_subjects(Chapter *chapter, Report *report, Error *error) {
    const bool named = report->request->subjects.count > 0;
    TextList names;
    chapter->subjects = (TextList){0};
    return names_of_subjects(report, &names, error) &&
           keep_complete(chapter, report, names, named ? 0 : 0.5, error) &&
           (named || chapter->subjects.count > 0 ||
            keep_complete(chapter, report, names_of_sources(report), 1, error));
}

// The factors, and the size, that take several values.
static TextList varying_factors(Arena *arena, InstanceList list) {
    TextList factors = selection_factors(arena, list), varying = {0};
    text_list_add(arena, &factors, "size");
    for (size_t f = 0; f < factors.count; f++) {
        double first, level;
        selection_level(list.items, factors.items[f], &first);
        for (size_t i = 1; i < list.count && !text_list_has(varying, factors.items[f]); i++) {
            selection_level(&list.items[i], factors.items[f], &level);
            if (level != first)
                text_list_add(arena, &varying, factors.items[f]);
        }
    }
    return varying;
}

static bool add_variant(const Chapter *chapter, const ReportKind *kind, const char *variant,
                        Error *error) {
    ReportDocument *document = chapter->document;
    Arena *arena = document->arena;
    ReportRequest request;
    if (!start_request(chapter, kind, &request, error))
        return false;
    const char *equals = strchr(variant, '='), *what = kind->name;
    if (equals) {
        const char *option = text_slice(arena, variant, (size_t)(equals - variant));
        const bool each_factor = text_equal(equals, "=*");
        const TextList values = each_factor ? varying_factors(arena, chapter->list)
                                            : text_split(arena, equals + 1, ' ');
        if (values.count == 0 || request_text(&request, option, NULL))
            return true;
        for (size_t i = 0; i < values.count; i++)
            if (!request_set(&request, option, values.items[i], error))
                return false;
        what = text_format(arena, "%s, %s %s", what, option, each_factor ? "factor" : equals + 1);
    }
    const char *name = text_format(arena, "%s: %s", chapter->list.items->set, what);
    ReportPart *part;
    if (!document_add(chapter->db, document, &request, name, true, &part, error))
        return false;
    // Most kinds need something special. The first needs only a reference, so its lack is news.
    if (!part && !equals && kind == report_kinds[0])
        text_list_add(arena, &document->omissions,
                      text_format(arena, "%s: %s", name, error->message));
    return true;
}

static bool add_chapter(Chapter *chapter, Report *report, Error *error) {
    if (!choose_subjects(chapter, report, error))
        return false;
    for (const ReportKind *const *kind = report_kinds; chapter->subjects.count && *kind; kind++) {
        const TextList variants =
            text_split(report->arena, (*kind)->in_folder ? (*kind)->in_folder : "", ' ');
        for (size_t v = 0; v < variants.count; v++)
            if (!add_variant(chapter, *kind, variants.items[v], error))
                return false;
    }
    return true;
}

bool folder_build(Db *db, TextList subjects, TextList options, ReportDocument *document,
                  Error *error) {
    Chapter chapter = {db, document, options, subjects, {0}};
    ReportRequest request;
    Report report = {db, document->arena, .request = &request};
    InstanceList all;
    if (!start_request(&chapter, report_kinds[0], &request, error) ||
        !selection_resolve(db, document->arena, request_selection(&request), &all, error))
        return false;
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        while (end < all.count && text_equal(all.items[end].set, all.items[first].set))
            end++;
        chapter.list = (InstanceList){all.items + first, end - first};
        if (!add_chapter(&chapter, &report, error))
            return false;
    }
    return db_check(db, error) &&
           (document->part_count > 0 ||
            error_set(error, "there are no results on %s yet; make some with 'acodb run'",
                      comparison_set_names(document->arena, all)));
}
