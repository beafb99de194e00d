#include "formats/text_file.h"

#include "base/buffer.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

enum {
    SAMPLE_BYTES = 4096,
    END_OF_FILE_MARK = 0x1a,
    NO_BREAK_SPACE = 0xa0,
    LONGEST_ACCENT_RUN = 3
};

typedef struct {
    const char *bytes;
    size_t size;
    const char *meaning;
} Signature;

// UTF-32's marks come first, since one of them starts like UTF-16's.
static const Signature BYTE_ORDER_MARKS[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xff\xfe", 2, "UTF-16LE"},
    {"\xfe\xff", 2, "UTF-16BE"},     {"\xef\xbb\xbf", 3, "UTF-8"},
};

static const Signature OTHER_FILES[] = {
    {"\xd0\xcf\x11\xe0", 4, "an old or password-protected Excel file; save it as .xlsx or .csv"},
    {"\x1f\x8b", 2, "a compressed file; unpack it first"},
    {"%PDF-", 5, "a PDF file, not text"},
};

// What word processors and web pages leave in text, and what stands for it: a space or nothing.
static const Signature INVISIBLES[] = {
    {"\xc2\xa0", 2, " "},    {"\xe2\x80\xaf", 3, " "}, {"\xe2\x80\x89", 3, " "},
    {"\xe2\x80\x8b", 3, ""}, {"\xef\xbb\xbf", 3, ""},  {"\xe2\x80\x8e", 3, ""},
};

static const Signature *find_signature(const Signature *list, size_t count, const char *bytes,
                                       size_t size) {
    for (size_t i = 0; i < count; i++)
        if (size >= list[i].size && memcmp(bytes, list[i].bytes, list[i].size) == 0)
            return &list[i];
    return NULL;
}

// The encoding that the first bytes show, or NULL. Without a mark, UTF-16 shows in its zeros.
static const char *marked_encoding(const Input *input) {
    const Signature *mark =
        find_signature(BYTE_ORDER_MARKS, COUNT_OF(BYTE_ORDER_MARKS), input->bytes, input->size);
    if (mark)
        return mark->meaning;
    const size_t size = input->size < SAMPLE_BYTES ? input->size : SAMPLE_BYTES;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < size; i++)
        zeros[i % 2] += input->bytes[i] == '\0';
    if (zeros[1] > size / 4 && zeros[0] <= size / 32)
        return "UTF-16LE";
    return zeros[0] > size / 4 && zeros[1] <= size / 32 ? "UTF-16BE" : NULL;
}

static bool is_ascii(const Input *input) {
    unsigned char all = 0;
    for (size_t i = 0; i < input->size; i++)
        all |= (unsigned char)input->bytes[i];
    return all < 0x80;
}

// Western text has accents here and there. Long runs of high bytes are another script, and
// UTF-8's own accents mean UTF-8 with a stray byte.
static bool could_be_western(const Input *input) {
    int run = 0;
    for (size_t i = 0; i < input->size; i++) {
        const unsigned char byte = (unsigned char)input->bytes[i];
        run = byte >= 0x80 && byte != NO_BREAK_SPACE ? run + 1 : 0;
        if (run > LONGEST_ACCENT_RUN || (run > 1 && byte < 0xc0 && input->bytes[i - 1] == '\xc3'))
            return false;
    }
    return true;
}

static int count_lines(const Buffer *text) {
    int lines = 1;
    for (size_t i = 0; i < text->size; i++)
        lines += text->data[i] == '\n' || (text->data[i] == '\r' && text->data[i + 1] != '\n');
    return lines;
}

static bool convert(const Input *input, const char *encoding, Buffer *text, Error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return error_usage(error, "unknown encoding '%s'; 'iconv -l' lists them", encoding);
    buffer_clear(text);
    char *from = (char *)input->bytes;
    size_t left = input->size;
    bool ok = true;
    while (ok && left > 0) {
        char chunk[SAMPLE_BYTES], *to = chunk;
        size_t room = sizeof chunk;
        ok = iconv(converter, &from, &left, &to, &room) != (size_t)-1 || errno == E2BIG;
        buffer_add(text, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    return ok || error_at(error, input->name, count_lines(text),
                          "not %s text; if it is text, save it as UTF-8, or import it with an "
                          "option such as --encoding cp1251",
                          encoding);
}

// Copies `from` to `to` with plain line ends and spaces.
static bool normalise(const char *from, size_t size, char *to, TextFile *file, Error *error) {
    while (size > 0 && from[size - 1] == END_OF_FILE_MARK)
        size--;
    const char *end = from + size, *line_start = to;
    file->text = to;
    for (int line = 1; from < end;) {
        const unsigned char byte = (unsigned char)*from;
        const Signature *invisible = byte < 0x80 ? NULL
                                                 : find_signature(INVISIBLES, COUNT_OF(INVISIBLES),
                                                                  from, (size_t)(end - from));
        if (invisible) {
            to = stpcpy(to, invisible->meaning);
            from += invisible->size;
        } else if (byte == '\n' || byte == '\r') {
            from += byte == '\r' && from + 1 < end && from[1] == '\n' ? 2 : 1;
            *to++ = '\n';
            line_start = to;
            line++;
        } else if (byte >= ' ' || byte == '\t' || byte == '\f' || byte == '\v') {
            *to++ = (char)(byte == '\f' || byte == '\v' ? ' ' : byte);
            from++;
        } else {
            return error_at(error, file->name, line, "not text: it holds the byte 0x%02x", byte);
        }
        if (to - line_start > INPUT_MAX_LINE_BYTES)
            return error_at(error, file->name, line, "the line is longer than the limit of %d MiB",
                            INPUT_MAX_LINE_BYTES / MEBIBYTE);
    }
    file->size = (size_t)(to - file->text);
    return true;
}

bool text_file_decode(Arena *arena, const Input *input, const char *encoding, TextFile *file,
                      Error *error) {
    const Signature *other =
        find_signature(OTHER_FILES, COUNT_OF(OTHER_FILES), input->bytes, input->size);
    if (other)
        return error_set(error, "%s: %s", input->name, other->meaning);
    // A file's own mark outranks the option, which may be meant for other files of a folder.
    const char *marked = marked_encoding(input);
    encoding = marked ? marked : encoding;
    *file = (TextFile){.name = input->name, .encoding = encoding ? encoding : "UTF-8"};

    Buffer converted = {0};
    const bool plain = !encoding && is_ascii(input);
    bool ok = plain || convert(input, file->encoding, &converted, error);
    if (!ok && !encoding && could_be_western(input)) {
        file->encoding = "Windows-1252";
        ok = convert(input, file->encoding, &converted, error);
    }
    const size_t size = plain ? input->size : converted.size;
    char *text = ok ? ARENA_TRY(arena, char, size + 1, error) : NULL;
    ok = text && normalise(plain ? input->bytes : buffer_text(&converted), size, text, file, error);
    buffer_free(&converted);
    return ok;
}

bool text_file_read(Arena *arena, const char *path, const char *encoding, TextFile *file,
                    Error *error) {
    Input input;
    return input_read(arena, path, &input, error) &&
           text_file_decode(arena, &input, encoding, file, error);
}

bool text_file_next_line(const TextFile *file, Line *line) {
    const size_t at = line->start ? (size_t)(line->start - file->text) + line->length + 1 : 0;
    if (at >= file->size)
        return false;
    line->start = file->text + at;
    line->length = (size_t)(strchrnul(line->start, '\n') - line->start);
    line->number++;
    return true;
}
