/* The least that a lexer in C could do: read a small file, and print something. */

#include <stdio.h>

int main(int argc, char **argv) {
    char buffer[4096];
    size_t len;
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file) return 2;
    while ((len = fread(buffer, 1, sizeof buffer, file)) > 0) fwrite(buffer, 1, len, stdout);
    return 0;
}
