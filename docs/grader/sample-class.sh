#!/bin/sh
# Makes a folder like a download from Canvas, and beside it export.csv, like Canvas's gradebook.
# They are for the runs in marking.md. Run it from the checkout.
set -eu
faulty=$PWD/crates/lexgrade/tests/student_spike1.c
mkdir -p "${1:?name a folder for the submissions}"
cd "$1"

# Each of these sed scripts fixes one of the four faults in that lexer.
keyword='s/"var",/"unsigned", "var",/'
comment="s/while (c != '.n'/& \&\& c != EOF/"
number="s/isdigit(c) || c == '.'/& \&\& !strchr(text, '.')/"
illegal='/if (c != EOF) advance/d'
right="$keyword; $comment; $number; $illegal"

# hand_in NAME_USERID SED-SCRIPT [FILE]
hand_in() {
    sed "$2" "$faulty" >"$1_1_${3:-lexer.c}"
    echo 'lexer: lexer.c' >"$1_2_Makefile"
}

hand_in student1_101 "$right"
hand_in student2_102 "$comment; $number; $illegal" lexer-1.c
hand_in student3_LATE_103 "$comment; $illegal"
hand_in student4_104 "$right; s/line++, //"
hand_in student5_105 "$right; s/return 0;/return 0/"

# A wrong source, beside a program that was built from a right one.
hand_in student6_106 "$keyword; $comment; $illegal"
cc -o student6_106_3_lexer student1_101_1_lexer.c

# An archive with a top folder, and one whose upload was cut off.
mkdir lab
sed "$right" "$faulty" >lab/lexer.c
echo 'lexer: lexer.c' >lab/Makefile
tar czf student7_107_1_lab.tar.gz lab
dd if=student7_107_1_lab.tar.gz of=student8_108_1_lab.tar.gz bs=300 count=1 2>/dev/null
rm -r lab

{
    echo 'Student,ID,Section,Lab 1 (4711),Lab 2 (4712)'
    echo '    Points Possible,,,50.00,50.00'
    for number in 1 2 3 4 5 6 7 8 9; do echo "Student $number,10$number,A,,"; done
} >../export.csv
