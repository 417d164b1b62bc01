// spike1, by re2c. It covers no more than valid input: no NUL, and no token over the limit.
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BUFFER = 128 << 10 };

static char buffer[2 * BUFFER];

static inline char *put(char *out, const void *bytes, size_t len) {
    memcpy(out, bytes, len);
    return out + len;
}

static inline char *put_number(char *out, size_t number) {
    if (number < 10) {
        *out++ = '0' + number;
    } else if (number < 100) {
        *out++ = '0' + number / 10;
        *out++ = '0' + number % 10;
    } else {
        char digits[20], *first = digits + sizeof digits;
        do *--first = '0' + number % 10; while (number /= 10);
        out = put(out, first, digits + sizeof digits - first);
    }
    return out;
}

static char *flush(char *end) {
    for (char *at = buffer; at < end;) {
        ssize_t written = write(1, at, end - at);
        if (written < 0) exit(2);
        at += written;
    }
    return buffer;
}

// The whole file, and a NUL to end it.
static unsigned char *read_file(const char *path) {
    struct stat status;
    int file = open(path, O_RDONLY);
    if (file < 0 || fstat(file, &status) < 0) exit(2);
    unsigned char *source = malloc(status.st_size + 1);
    if (!source) exit(2);
    size_t len = 0;
    for (ssize_t got; (got = read(file, source + len, status.st_size - len)) > 0;) len += got;
    source[len] = 0;
    return source;
}

#define PRINT(label, len)                              \
    out = put(out, prefix, prefix_end - prefix);       \
    out = put_number(out, start - line_start + 1);     \
    out = put(out, label, sizeof label - 1);           \
    out = put(out, start, len);                        \
    *out++ = '\n';                                     \
    if (out - buffer >= BUFFER) out = flush(out)

int main(int argc, char **argv) {
    char prefix[4096 + 32];
    if (argc != 2 || strlen(argv[1]) > 4096) return 2;
    const unsigned char *YYCURSOR = read_file(argv[1]), *line_start = YYCURSOR;
    char *out = buffer;
    size_t line = 1;
    char *line_digits = put(put(prefix, argv[1], strlen(argv[1])), ":", 1);
    char *prefix_end = put(line_digits, "1:", 2);

    for (;;) {
        const unsigned char *start = YYCURSOR;
        /*!re2c
            re2c:define:YYCTYPE = "unsigned char";
            re2c:yyfill:enable = 0;

            literal = [-()[\]{}.,;:!?=<>&|^*%/+] | "::" | [=!<>] "=" | "<<" | ">>" | "&&" | "||"
                | "++" | "--";
            keyword = "bool" | "break" | "case" | "continue" | "default" | "do" | "else" | "false"
                | "float" | "if" | "return" | "signed" | "static" | "struct" | "switch" | "true"
                | "unsigned" | "var" | "void" | "while";

            [ \t\v\f\r]+ | "//" [^\n\x00]* { continue; }
            "\n" " "* {
                line_start = start + 1;
                prefix_end = put(put_number(line_digits, ++line), ":", 1);
                continue;
            }
            literal | keyword      { PRINT(":", YYCURSOR - start); continue; }
            [a-zA-Z_][a-zA-Z0-9_]* { PRINT(":$id:", YYCURSOR - start); continue; }
            [0-9]+ ("." [0-9]*)?   { PRINT(":$num:", YYCURSOR - start); continue; }
            "\x00"                 { PRINT(":$EOF", 0); flush(out); return 0; }
            *                      { PRINT(":$illchr:", 1); continue; }
        */
    }
}
