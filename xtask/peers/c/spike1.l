/* spike1, by flex and printf: what a course solution would be. It knows no length limit. */
%option noyywrap nounput noinput never-interactive 8bit

%{
static const char *path;
static unsigned long line = 1, byte = 1;

static void print(const char *label) {
    printf("%s:%lu:%lu:%s%s\n", path, line, byte, label, yytext);
    byte += yyleng;
}
%}

LITERAL  [-()[\]{}.,;:!?=<>&|^*%/+]|::|[=!<>]=|"<<"|">>"|&&|"||"|"++"|--
KEYWORD1 bool|break|case|continue|default|do|else|false|float|if
KEYWORD2 return|signed|static|struct|switch|true|unsigned|var|void|while

%%

[ \t\v\f\r]+|"//".*             byte += yyleng;
\n" "*                          line++, byte = yyleng;
{LITERAL}|{KEYWORD1}|{KEYWORD2} print("");
[a-zA-Z_][a-zA-Z0-9_]*          print("$id:");
[0-9]+("."[0-9]*)?              print("$num:");
.                               print("$illchr:");

%%

int main(int argc, char **argv) {
    if (argc != 2 || !(yyin = fopen(path = argv[1], "rb"))) return 2;
    yylex();
    printf("%s:%lu:%lu:$EOF\n", path, line, byte);
    return 0;
}
