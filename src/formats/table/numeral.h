// Numbers as people write them: 1,020 and 1.020 and 1 020, 0,3 and 0.3.
#pragma once

#include "base/number.h"

// Reads `text` with `mark` ('.' or ',') as its decimal mark. The other mark, a space or an
// apostrophe may separate thousands. Floating-point noise is dropped: 2.2000000000000002 is 2.2.
bool numeral_parse(const char *text, char mark, Decimal *value);
// Whether it is a number under either mark.
bool is_numeral(const char *text);
// Whether it is a number without decimals, which the marks cannot change.
bool numeral_integer(const char *text, int64_t *value);
// The mark that it must have to be a number, or 0 if both or neither will do.
char numeral_decimal_mark(const char *text);
// Whether it stands for no value: empty, a dash, n/a and the like.
bool is_placeholder(const char *text);
