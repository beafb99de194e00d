#include "base/notes.h"

#include "base/buffer.h"

void note(const Notes *notes, const char *format, ...) {
    if (!notes)
        return;
    Buffer line = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    notes->say(notes->context, buffer_text(&line));
    buffer_free(&line);
}
