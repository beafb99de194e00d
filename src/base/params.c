#include "base/params.h"

#include "base/buffer.h"
#include "base/suggest.h"

#include <math.h>
#include <string.h>

void params_split_spec(Arena *arena, const char *spec, const char **name,
                       const char **assignments) {
    const char *colon = strchrnul(spec, ':');
    *name = text_slice(arena, spec, (size_t)(colon - spec));
    *assignments = text_copy(arena, *colon ? colon + 1 : "");
}

static TextList words_of(Arena *arena, const Param *param) {
    return text_split(arena, param->words ? param->words : "", '|');
}

char *param_range(Arena *arena, const Param *param) {
    if (param->type == PARAM_SWITCH)
        return text_copy(arena, "0 or 1");
    TextList parts = {0};
    if (param->type != PARAM_CHOICE) {
        const NumberText min = number_real(param->min), max = number_real(param->max);
        text_list_add(arena, &parts,
                      isinf(param->max) ? text_format(arena, "%s or more", min.text)
                                        : text_format(arena, "%s to %s", min.text, max.text));
    }
    const TextList words = words_of(arena, param);
    for (size_t i = 0; i < words.count; i++)
        text_list_add(arena, &parts, words.items[i]);
    return text_join(arena, parts, ", ");
}

static const char *canonical_switch(Arena *arena, const char *text) {
    if (text_list_has(text_split(arena, "1 on yes true", ' '), text))
        return "1";
    return text_list_has(text_split(arena, "0 off no false", ' '), text) ? "0" : NULL;
}

// NULL if the parameter does not accept the text.
static const char *canonical(Arena *arena, const Param *param, const char *text) {
    if (text_list_has(words_of(arena, param), text))
        return text;
    if (param->type == PARAM_SWITCH)
        return canonical_switch(arena, text);
    double real;
    if (param->type == PARAM_CHOICE || !number_parse_real(text, &real) || real < param->min ||
        real > param->max)
        return NULL;
    if (param->type == PARAM_REAL)
        return text_copy(arena, number_real(real).text);
    Decimal exact;
    if (!number_parse_decimal(text, &exact) || (param->type == PARAM_INTEGER && exact.decimals))
        return NULL;
    return text_copy(arena, number_scaled(exact.digits, exact.decimals).text);
}

void settings_declare(Arena *arena, Settings *settings, const Param *table) {
    for (const Param *param = table; param && param->name; param++) {
        const char *preset = canonical(arena, param, param->preset);
        if (!preset)
            bug("the default of '%s' is out of its range", param->name);
        *ARENA_PUSH(arena, settings->items, settings->count) =
            (Setting){.param = param, .preset = preset, .text = preset};
    }
}

static Setting *lookup(const Settings *settings, const char *name) {
    for (size_t i = 0; i < settings->count; i++)
        if (text_equal(settings->items[i].param->name, name))
            return &settings->items[i];
    return NULL;
}

static bool assign(Arena *arena, Settings *settings, const char *assignment, Error *error) {
    const char *equals = strchrnul(assignment, '=');
    const char *name =
        text_trim(arena, text_slice(arena, assignment, (size_t)(equals - assignment)));
    Setting *setting = lookup(settings, name);
    if (!setting) {
        TextList names = {0};
        for (size_t i = 0; i < settings->count; i++)
            text_list_add(arena, &names, settings->items[i].param->name);
        return suggest_error(error, ERROR_USAGE, "parameter", name, names);
    }
    const char *range = param_range(arena, setting->param);
    if (!*equals)
        return error_usage(error, "parameter '%s' needs a value (valid: %s)", name, range);
    const char *value = text_trim(arena, equals + 1);
    const char *text = canonical(arena, setting->param, value);
    if (!text)
        return error_usage(error, "parameter '%s' cannot be '%s' (valid: %s%s)", name, value,
                           setting->param->type == PARAM_INTEGER ? "whole numbers, " : "", range);
    if (setting->given && !text_equal(text, setting->text))
        return error_usage(error, "parameter '%s' is given as both %s and %s", name, setting->text,
                           text);
    setting->text = text;
    setting->given = true;
    return true;
}

bool settings_assign(Arena *arena, Settings *settings, const char *assignments, Error *error) {
    const TextList parts = text_split(arena, assignments, ',');
    for (size_t i = 0; i < parts.count; i++)
        if (*parts.items[i] && !assign(arena, settings, parts.items[i], error))
            return false;
    return true;
}

void settings_preset(Arena *arena, Settings *settings, const char *assignments) {
    Error error;
    if (!settings_assign(arena, settings, assignments, &error))
        bug("bad defaults '%s': %s", assignments, error.message);
    for (size_t i = 0; i < settings->count; i++) {
        settings->items[i].preset = settings->items[i].text;
        settings->items[i].given = false;
    }
}

static char *format_settings(Arena *arena, const Settings *settings, bool all) {
    Buffer text = {0};
    for (size_t i = 0; i < settings->count; i++) {
        const Setting *setting = &settings->items[i];
        if (all || !text_equal(setting->text, setting->preset))
            buffer_printf(&text, "%s%s=%s", text.size ? "," : "", setting->param->name,
                          setting->text);
    }
    return buffer_finish(&text, arena);
}

char *settings_format_all(Arena *arena, const Settings *settings) {
    return format_settings(arena, settings, true);
}

char *settings_format_changed(Arena *arena, const Settings *settings) {
    return format_settings(arena, settings, false);
}

const Setting *setting_find(const Settings *settings, const char *name) {
    const Setting *setting = lookup(settings, name);
    if (!setting)
        bug("parameter '%s' is not declared", name);
    return setting;
}

bool setting_is(const Settings *settings, const char *name, const char *word) {
    return text_equal(setting_find(settings, name)->text, word);
}

bool setting_switch(const Settings *settings, const char *name) {
    return setting_is(settings, name, "1");
}

int64_t setting_integer(const Settings *settings, const char *name) {
    int64_t value;
    if (!number_parse_integer(setting_find(settings, name)->text, &value))
        bug("parameter '%s' is not a whole number", name);
    return value;
}

double setting_real(const Settings *settings, const char *name) {
    double value;
    if (!number_parse_real(setting_find(settings, name)->text, &value))
        bug("parameter '%s' is not a number", name);
    return value;
}

int setting_choice(const Settings *settings, const char *name) {
    const Setting *setting = setting_find(settings, name);
    const size_t length = strlen(setting->text);
    int position = 0;
    for (const char *word = setting->param->words; word && *word; position++) {
        const char *end = strchrnul(word, '|');
        if ((size_t)(end - word) == length && strncmp(word, setting->text, length) == 0)
            return position;
        word = *end ? end + 1 : end;
    }
    bug("parameter '%s' is not one of its words", name);
}
