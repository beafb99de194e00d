// Named parameters, as in "aco-ap:ants=20,rlpu=0". One declaration drives parsing, checking,
// labels and help, for solvers and generators alike.
#pragma once

#include "base/number.h"
#include "base/text.h"

typedef enum {
    PARAM_INTEGER,
    PARAM_REAL,
    PARAM_DECIMAL, // kept exactly, for values in the user's cost units
    PARAM_SWITCH,  // 1 or 0; also on/off, yes/no, true/false
    PARAM_CHOICE,
} ParamType;

typedef struct {
    const char *name; // NULL ends a table
    ParamType type;
    const char *preset; // the default, as a user would type it
    double min, max;    // of the numeric types
    const char *words;  // "a|b": the choices, or words accepted in place of a number; or NULL
    const char *help;
} Param;

typedef struct {
    const Param *param;
    const char *preset; // canonical
    const char *text;   // canonical
    bool given;
} Setting;

typedef struct {
    Setting *items;
    size_t count;
} Settings;

// Splits "name:key=value,..." at its first colon. The assignments may be empty.
void params_split_spec(Arena *arena, const char *spec, const char **name, const char **assignments);

// Appends a table's parameters at their defaults.
void settings_declare(Arena *arena, Settings *settings, const Param *table);
// Changes defaults by "key=value,...", which must be valid.
void settings_preset(Arena *arena, Settings *settings, const char *assignments);
// Applies a user's "key=value,...". A usage error lists what is valid.
bool settings_assign(Arena *arena, Settings *settings, const char *assignments, Error *error);

// "key=value,..." in declaration order: every setting, or those that differ from their default.
char *settings_format_all(Arena *arena, const Settings *settings);
char *settings_format_changed(Arena *arena, const Settings *settings);
// What a parameter accepts, such as "1 to 1000 or none".
char *param_range(Arena *arena, const Param *param);

// Readers. The name must be declared, and a number must not be set to one of its words.
const Setting *setting_find(const Settings *settings, const char *name);
bool setting_is(const Settings *settings, const char *name, const char *word);
bool setting_switch(const Settings *settings, const char *name);
int64_t setting_integer(const Settings *settings, const char *name);
double setting_real(const Settings *settings, const char *name);
// The position of the chosen word among the parameter's words.
int setting_choice(const Settings *settings, const char *name);
