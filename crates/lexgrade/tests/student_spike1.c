/* A spike1 lexer with four faults of the kinds that students make. `docs/grader/grading.md` grades it. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char *keywords[] = {
    "bool", "break", "case", "continue", "default", "do", "else", "false", "float", "if",
    "return", "signed", "static", "struct", "switch", "true", "var", "void", "while", /* fault */
};
static const char *pairs[] = {"::", "==", "!=", "<<", ">>", ">=", "<=", "&&", "||", "++", "--"};

static FILE *in;
static int c, line = 1, byte = 0;

static void advance(void) {
    if (c == '\n') line++, byte = 0;
    c = getc(in), byte++;
}

static int is_among(const char *text, const char **list, size_t count) {
    while (count--)
        if (strcmp(text, list[count]) == 0) return 1;
    return 0;
}

int main(int argc, char **argv) {
    const char *path = argc > 1 ? argv[1] : "<stdin>";
    if (!(in = argc > 1 ? fopen(path, "rb") : stdin)) return 1;
    for (advance(); c != EOF;) {
        char text[1026] = {c};
        int len = 1, first = c, at_line = line, at_byte = byte;
        const char *label = "";
        advance();
        if (isspace(first)) continue;
        if (first == '/' && c == '/') {
            while (c != '\n') advance(); /* fault */
            continue;
        }
        if (isalpha(first) || first == '_') {
            for (; (isalnum(c) || c == '_') && len < 1025; advance()) text[len++] = c;
            if (!is_among(text, keywords, sizeof keywords / sizeof *keywords)) label = "$id:";
        } else if (isdigit(first)) {
            for (; (isdigit(c) || c == '.') && len < 1025; advance()) text[len++] = c; /* fault */
            label = "$num:";
        } else if (first && strchr("()[]{}.,;:!?=<>&|^*%/+-", first)) {
            text[1] = c;
            if (is_among(text, pairs, sizeof pairs / sizeof *pairs)) len++, advance();
        } else {
            label = "$illchr:";
            if (c != EOF) advance(); /* fault */
        }
        printf("%s:%d:%d:%s", path, at_line, at_byte, label);
        fwrite(text, 1, len, stdout);
        putchar('\n');
    }
    printf("%s:%d:%d:$EOF\n", path, line, byte);
    return 0;
}
