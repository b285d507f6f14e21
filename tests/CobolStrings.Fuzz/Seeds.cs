namespace CobolStrings.Fuzz;

/// <summary>Valid texts for the fuzzer to start from. Together they use every part of the grammar.</summary>
internal static class Seeds
{
    public const string Layout = """
               01  REC.
                   05  S        PIC X(12) VALUE "a,b, c00--AB".
                   05  K        PIC 9 VALUE 2.
                   05  G.
                       10  T    PIC XX OCCURS 0 TO 4 DEPENDING ON K INDEXED BY IX.
                   05  Z        PIC S9(3)V9 SIGN LEADING SEPARATE VALUE -1.5.
               01  W.
                   05  N        PIC S99 VALUE 1.
                   05  P        PIC S9(4) COMP VALUE 1.
                   05  D        PIC S9(7)V99 COMP-3.
                   05  E        PIC $$,$$9.99CR.
                   05  J        PIC X(5) JUST.
                   05  A        PIC XBX/X.
                   05  F        COMP-2.
                   05  X        PIC +9.9E+99.
                   05  L        PIC 9(30)V9(8).
                   05  B        PIC 1(4).
                   05  U        PIC N(3) VALUE N"ab".
                   05  R REDEFINES U PIC X(3).
                   88  YES      VALUE "Y" "a" THRU "c" WHEN SET TO FALSE "N".
               78  MOST         VALUE 3.
        """;

    public static readonly string[] Statements =
    [
        """INSPECT S TALLYING N FOR ALL "," "0" BEFORE "A" P FOR LEADING SPACE AFTER INITIAL "b" D FOR CHARACTERS REPLACING FIRST "a" BY T(K) (1:1) TRAILING "B" BY ZERO.""",
        """INSPECT S(K + 1:MOST * 2) CONVERTING "abc" & X"41" TO HIGH-VALUES BEFORE INITIAL TRAILING SPACE AFTER QUOTE""",
        """INSPECT FUNCTION REVERSE(FUNCTION TRIM(S TRAILING)) TALLYING NEW FOR ALL G INSPECT Z REPLACING ALL "1" BY "*" INSPECT U REPLACING ALL N"a" BY NX"0041" """,
        """UNSTRING S OF REC DELIMITED BY ALL "," OR SPACE OR T(IX) INTO J DELIMITER IN A COUNT IN N T(2) OUT WITH POINTER P TALLYING IN CNT ON OVERFLOW DISPLAY "x" MOVE 0 TO N NOT ON OVERFLOW IF N > 1 MOVE 1 TO N END-IF END-UNSTRING""",
        """STRING S DELIMITED BY "," Z E DELIMITED SIZE J DELIMITED BY TRAILING " " LENGTH OF W INTO R POINTER P OVERFLOW CONTINUE END-STRING""",
        """MOVE -12.5 TO D E F X L N MOVE E TO Z J A MOVE ALL "x" TO G MOVE CORR W TO W INITIALIZE W G REPLACING NUMERIC BY 7 ALPHANUMERIC DATA BY S INSPECT B REPLACING ALL B"0" BY B"1" """,
        """IF N > 1 AND (P = 2 OR 3) OR NOT YES OR S IS NUMERIC NEXT SENTENCE ELSE SET YES TO TRUE DISPLAY "x" D E END-IF. IF Z NEGATIVE SET IX UP BY 1 INSPECT S TALLYING N FOR ALL "a".""",
        """EVALUATE N + 1 ALSO TRUE WHEN 1 THRU 3 ALSO S = "a" WHEN NOT K ALSO ANY STRING S INTO J WHEN OTHER SET YES TO FALSE END-EVALUATE""",
        """PERFORM VARYING P FROM 1 BY 2 UNTIL P > 9 AFTER N FROM 1 BY 1 UNTIL N > 2 UNSTRING S DELIMITED BY "," INTO T(N) OUT IF K = 2 EXIT PERFORM CYCLE END-IF END-PERFORM PERFORM K TIMES ADD 1 TO D END-PERFORM""",
        """COMPUTE D ROUNDED E F ROUNDED MODE NEAREST-EVEN = (Z + 2) ** N / K - L ON SIZE ERROR SUBTRACT 1 N FROM P GIVING X NOT SIZE ERROR MULTIPLY 2 BY L END-COMPUTE DIVIDE K INTO Z GIVING N REMAINDER D ADD CORR W TO W""",
        """STRING CONCATENATE(S "x" N) FUNCTION SUBSTITUTE(S "a" "bc") CHAR(ORD(S) + MOD(N 3)) FUNCTION MAX(S J) CURRENT-DATE INTO OUT COMPUTE D = NUMVAL("1.5") + FUNCTION NUMVAL-C(E) + MIN(N P) * STORED-CHAR-LENGTH(S)""",
        "000100     INITIALIZE REC WITH FILLER ALL TO VALUE THEN TO DEFAULT      AB000001\n000200*    "
            + "comment\n000300     UNSTRING S(7:2) INTO N L D T(N ** 0 / 1)\n000400     STRING 'abc\n000500-    "
            + "'def' INTO OUT. *> end",
    ];

    public static readonly string[] Copybooks =
    [
        Layout,
        """
            000100 FD  F RECORD CONTAINS 20 CHARACTERS.                             00000100
            000200 01  A. 05 N PIC 9 COMP-5 SYNC. 05 T OCCURS 1 TO 3 DEPENDING N.   00000200
            000300     10 M PIC 9 COMP-X. 10 I PIC X OCCURS 2 DEPENDING ON M.       00000300
            000400     05 E PIC **,**9.99- BLANK ZERO. 05 FILLER PIC 9PP COMP-6.    00000400
            000500 66  Y RENAMES E. 01 B BINARY-LONG UNSIGNED. 77 C PIC G(2).       00000500
            """,
        """
            >>SOURCE FORMAT FREE
            IDENTIFICATION DIVISION. PROGRAM-ID. P. SPECIAL-NAMES. DECIMAL-POINT IS COMMA.
            DATA DIVISION. WORKING-STORAGE SECTION. REPLACE ==:T:== BY ==W== LEADING ==X== BY ==Y==.
            78 SIZE-1 VALUE 2 * 3. 01 :T:-REC USAGE COMP-3. 05 X-A PIC SVPP9(SIZE-1) VALUE 0,0001.
            01 Q GROUP-USAGE NATIONAL VALUE ALL N"x". 05 PIC N(2). 05 V PIC 9(3) OCCURS 2 ASCENDING KEY V. EJECT
            PROCEDURE DIVISION. STOP RUN.
            """,
        """
                  $SET CONSTANT WIDE 2
                   PROGRAM-ID. P. OBJECT-COMPUTER. PROGRAM COLLATING SEQUENCE E.
                   SPECIAL-NAMES. ALPHABET E IS EBCDIC ALPHABET O "a" THRU "z" 1
                       CLASS H IS "0" THRU "9" SYMBOLIC CHARACTERS TAB IS 10.
                   DATA DIVISION. FILE SECTION. FD F. 01 A PIC X. COPY GONE.
                   WORKING-STORAGE SECTION.
                   >>DEFINE D AS WIDE + 1
                   >>IF D > 2 AND NONE NOT DEFINED
                   01 PAIR TYPEDEF. 05 X PIC 9 COMP-N. 88 OK VALUE 1. | remark
                   >>ELSE
                   01 PAIR TYPEDEF PIC X.
                   >>END-IF
            FIX001 01 R GLOBAL. 05 B USAGE PAIR OCCURS 2. 05 VALUE "ab".            a long remark
                       EXEC SQL INCLUDE ROW END-EXEC. 05 C SAME AS A.
            -INC OTHER
                   78 L VALUE (LENGTH OF A + 1) * 2. 01 K CONSTANT AS L / 2.
                   01 Y PIC X ANY LENGTH. 77 W HANDLE OF WINDOW. 01 Z PIC Q.
                   01 G. 05 T PIC X OCCURS 0 TO K DEPENDING ON EIBCALEN.
                   PROCEDURE DIVISION. PROGRAM-ID. Q. 01 N PIC 9. END PROGRAM Q.
            """,
    ];
}
