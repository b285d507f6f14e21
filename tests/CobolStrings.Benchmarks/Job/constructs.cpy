      * The items of constructs.txt. RESULTS fits in ORDER-OUT.
       01  I                  PIC S9(4) COMP.
       01  RESULTS.
           05  K              PIC S9(9) COMP.
           05  D              PIC 9(6).
           05  S              PIC S9(7)V99.
           05  P              PIC S9(9)V99 COMP-3.
           05  C              PIC X.
               88  IS-SET     VALUE "y".
           05  T              PIC X(30).
           05  E              PIC -(6)9.99.
           05  AE             PIC XX/XX/XX.
           05  RIGHT-TEXT     PIC X(12) JUSTIFIED RIGHT.
           05  SUMS.
               10  ONE        PIC 9(5).
               10  TWO        PIC 9(5).
           05  W              PIC X(25).
       01  GIVEN.
           05  LETTER         PIC X VALUE "e".
               88  IS-VOWEL   VALUE "a" "e" "i" "o" "u".
           05  SMALL          PIC 99 VALUE 7.
               88  IS-LOW     VALUE 1 THRU 9.
           05  NUM            PIC 9(6) VALUE 4321.
           05  SIGNED-NUM     PIC S9(5)V99 VALUE -123.45.
           05  PACKED-NUM     PIC S9(7)V99 COMP-3 VALUE 678.90.
           05  WHOLE-PACKED   PIC S9(7) COMP-3 VALUE 2468.
           05  DIGITS-TEXT    PIC X(6) VALUE "001234".
           05  NUMBER-TEXT    PIC X(10) VALUE "  -12.50".
           05  MONEY-TEXT     PIC X(10) VALUE "$1,234.50".
           05  SHORT-TEXT     PIC X(8) VALUE "abc def".
           05  EDITED-NUM     PIC -(6)9.99 VALUE "    -12.50".
           05  FROM-SET       PIC X(5) VALUE "aeiou".
           05  TO-SET         PIC X(5) VALUE "AEIOU".
           05  AMOUNTS.
               10  ONE        PIC 9 VALUE 1.
               10  TWO        PIC 9 VALUE 2.
       01  ROWS.
           05  ROW OCCURS 25 INDEXED BY X.
               10  ROW-KEY    PIC XXX VALUE "key".
               10  ROW-NUMBER PIC 9(4) VALUE 12.
               10  ROW-AMOUNT PIC S9(5)V99 COMP-3 VALUE 1.25.
