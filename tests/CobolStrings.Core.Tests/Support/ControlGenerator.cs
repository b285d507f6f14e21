namespace CobolStrings.Tests;

/// <summary>Seeded conditions, loops, arithmetic and functions over one layout.</summary>
internal sealed class ControlGenerator(int seed)
{
    public const string Layout = """
        01 W.
           05 A PIC S9(3) VALUE 12.  88 SMALL VALUES -5 THRU 5, 12.
           05 B PIC 9(3)V99 VALUE 3.25.
           05 C PIC S9(4) COMP VALUE -7.
           05 D PIC S9(5)V9 COMP-3 VALUE 100.5.
           05 E PIC -(5)9.99.
           05 I PIC S99 VALUE 2.
           05 J PIC S99 VALUE 1.
           05 F PIC X VALUE "n".  88 IS-ON VALUE "y" WHEN SET TO FALSE "o".
           05 S PIC X(6) VALUE "ab 12".
           05 U PIC X(4) VALUE "0012".
           05 M PIC X(9) VALUE " -12.50".
           05 R PIC X(12).
        """;

    /// <summary>The items to compare. Numbers are shown by value, since a zero may keep a sign in cobc.</summary>
    public static readonly string[] Numbers = ["A", "B", "C", "D", "I", "J"];

    private readonly Random random = new(seed);

    public string Next() => Several(3, () => Statement(depth: 2, mayLoop: true));

    /// <summary>A loop over the characters of S, with counters of any kind that its body may also change.</summary>
    public string NextScan()
    {
        string at = Pick("I", "C", "A");
        string Character() => Pick($"S({at}:1)", $"M({at} + 1:1)", $"FUNCTION UPPER-CASE(S({at}:1))");
        string Test() =>
            Pick(
                $"{Character()} {Relation()} {Pick("'a'", "SPACE", "'1'", "ZERO", "F", $"R({at}:1)")}",
                $"{Character()} IS {Pick("NUMERIC", "ALPHABETIC", "NOT ALPHABETIC-LOWER")}",
                $"S({at}:) {Relation()} {Pick("SPACES", "U", "'12'", "ALL 'ab'")}",
                $"{Pick("A", "B", "C", "D")} {Pick("NUMERIC", "= U", "> '0005'")}",
                Condition(0)
            );
        string Action() =>
            Pick(
                $"ADD 1 TO J MOVE {Character()} TO R(J:1)",
                $"MOVE R({at}:2) TO R({at} + 1:2)",
                $"MOVE {Pick("SPACES", "ALL '*-'", "ZERO", "U", "C", "D")} TO R({at}:{Pick("", "1", "5")})",
                $"MOVE {Pick("A", "B", "C", "D", "E", "U", "-1.25", "12345", "FUNCTION NUMVAL(M)")} TO {Pick("A", "B", "C", "D", "E")}",
                $"COMPUTE D = D * {Pick("3", "-1", "0.1")} + FUNCTION ORD({Character()})",
                $"ADD {Pick("1", "999", "-2")} TO {Pick("J", "B", "D", "J B")}",
                $"INSPECT S({at}:) TALLYING J FOR LEADING 'a' B FOR {Pick("CHARACTERS", "ALL ' '")}",
                $"INSPECT R CONVERTING U TO M(1:4)",
                $"UNSTRING M DELIMITED BY {Pick("'.'", "ALL ' '")} INTO U WITH POINTER {Pointer()} END-UNSTRING",
                $"STRING {Character()} U DELIMITED BY '1' INTO R WITH POINTER {Pointer()} END-STRING",
                $"MOVE '1' TO W({Pick(1, 4, 9)}:1)",
                $"EXIT PERFORM {Pick("", "CYCLE")}",
                Arithmetic()
            );
        string range = Pick(
            $"FROM 1 BY 1 UNTIL {at} > 6",
            $"FROM 6 BY -1 UNTIL {at} < 1 OR {Test()}",
            $"FROM 2 BY 2 UNTIL {at} > 7"
        );
        string body = Several(3, () => Pick(Action(), $"IF {Test()}\n{Action()}\nELSE {Action()}\nEND-IF"));
        return $"PERFORM VARYING {at} {range}\n{body}\nADD 1 TO TURNS IF TURNS > 300 EXIT PERFORM END-IF\nEND-PERFORM".Replace(
            "EXIT PERFORM CYCLE",
            "IF TURNS < 9 ADD 1 TO TURNS EXIT PERFORM CYCLE END-IF"
        );
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Several(int most, Func<string> make) =>
        string.Join("\n", Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => make()).ToArray());

    private string Statement(int depth, bool mayLoop)
    {
        string Body(bool loops) => Several(2, () => Statement(depth - 1, loops));
        return random.Next(depth == 0 ? 5 : 9) switch
        {
            < 3 => Arithmetic(),
            3 => $"MOVE {TextFunction()} TO R",
            4 => Pick("SET IS-ON TO TRUE", "SET IS-ON TO FALSE", "SET SMALL TO TRUE", "MOVE R TO S"),
            5 or 6 => $"IF {Condition(2)}\n{Body(mayLoop)}\n{Pick("", $"ELSE {Body(mayLoop)}")}\nEND-IF",
            7 when mayLoop => $"PERFORM {Repetition()}\n{Body(false)}\n{Exit()}\n{Body(false)}\nEND-PERFORM",
            _ => Evaluate(() => Body(mayLoop)),
        };
    }

    private string Repetition() =>
        Pick(
            "3 TIMES",
            "I TIMES",
            "VARYING I FROM 1 BY 2 UNTIL I > 4",
            "TEST AFTER VARYING I FROM 3 BY -1 UNTIL I < 2",
            "VARYING I FROM 1 BY 1 UNTIL I > 2 AFTER J FROM 1 BY 1 UNTIL J > 2"
        );

    private string Exit() => Pick("", $"IF {Condition(0)} EXIT PERFORM {Pick("", "CYCLE")} END-IF");

    private string Evaluate(Func<string> body)
    {
        (string subject, Func<string> value) = Pick<(string, Func<string>)>(
            ("TRUE", () => Condition(1)),
            ("A", () => Pick("12", "0 THRU 9", "NOT 12", "C", "> 3")),
            ("S ALSO IS-ON", () => $"{Pick("ANY", "'ab 12'", "'a' THRU 'b'")} ALSO {Pick("TRUE", "FALSE", "ANY")}")
        );
        string cases = Several(3, () => $"{Several(2, () => $"WHEN {value()}")}\n{body()}");
        return $"EVALUATE {subject}\n{cases}\n{Pick("", $"WHEN OTHER {body()}")}\nEND-EVALUATE";
    }

    private string Pointer() => Pick("J", "I", "C");

    private string Operand() => Pick("A", "B", "C", "D", "I", "2", "7", "0.5", "40");

    private string Receiver() => Pick("A", "B", "C", "D") + Pick("", "", " ROUNDED", $" ROUNDED MODE {Mode()}");

    private string Mode() =>
        Pick("NEAREST-EVEN", "TOWARD-GREATER", "TOWARD-LESSER", "AWAY-FROM-ZERO", "NEAREST-TOWARD-ZERO");

    private string Sum(int depth) =>
        random.Next(depth == 0 ? 3 : 7) switch
        {
            < 2 => Operand(),
            2 => Pick(
                "FUNCTION MOD(A 5)",
                "FUNCTION MAX(A B C)",
                "FUNCTION MIN(C I)",
                "FUNCTION NUMVAL(M)",
                "FUNCTION NUMVAL-C('$1,2.5-')",
                "FUNCTION ORD(S(2:1))",
                "FUNCTION STORED-CHAR-LENGTH(S)",
                "I ** 2",
                $"FUNCTION {Pick("MIN", "MAX")}({Argument()}{Comma()}{Argument()})",
                $"FUNCTION {Pick("MOD", "REM")}(A{Comma()}{Pick("-4", "+3", "7")})",
                $"FUNCTION MOD(C, (I * I + 3))",
                $"FUNCTION {Pick("ABS", "INTEGER", "INTEGER-PART")}({Argument()})",
                $"FUNCTION TEST-NUMVAL({Pick("S", "U", "M", "R")})"
            ),
            3 => $"({Sum(depth - 1)} {Pick("+", "-")} {Sum(depth - 1)})",
            4 => $"{Sum(depth - 1)} / {Pick("3", "7", "0.3", "12", "-4")}",
            _ => $"{Sum(depth - 1)} {Pick("+", "-", "*")} {Sum(depth - 1)}",
        };

    private string Argument() => Pick("A", "B", "D", "-4", "+9", "-0.5", ".25", "A - 20", "B * 2");

    private string Comma() => Pick(" ", ", ", "; ");

    // Without SIZE ERROR, no manual says what a receiver that is too small gets.
    private string Arithmetic()
    {
        string statement = Pick(
            $"ADD {Operand()} {Operand()} TO {Receiver()}",
            $"ADD {Operand()} TO {Operand()} GIVING {Receiver()} E",
            $"SUBTRACT {Operand()} FROM {Receiver()}",
            $"MULTIPLY {Operand()} BY {Receiver()}",
            $"DIVIDE {Operand()} INTO {Receiver()}",
            $"DIVIDE {Operand()} BY {Pick("7", "0.5", "40")} GIVING C REMAINDER D",
            $"COMPUTE {Receiver()} = {Sum(2)}",
            $"COMPUTE {Receiver()} = ({Sum(1)}) / {Operand()}"
        );
        return $"{statement}\nON SIZE ERROR MOVE 'e' TO F END-{statement.Split(' ')[0]}";
    }

    private string TextFunction() =>
        Pick(
            "FUNCTION CONCATENATE(S '|' U)",
            "FUNCTION CONCATENATE(FUNCTION TRIM(S) FUNCTION REVERSE(M) S(I + 1:2))",
            "FUNCTION SUBSTITUTE(S 'ab' 'x' ' ' '--')",
            "FUNCTION CHAR(66)",
            "FUNCTION MAX(S FUNCTION TRIM(M) U)",
            "FUNCTION MIN(M S)",
            "FUNCTION UPPER-CASE(FUNCTION REVERSE(S))",
            "FUNCTION TRIM(M)",
            "S(B / 2 * 2 / 400 + 5 / 2 * 2:1)",
            "U"
        );

    private string Relation() => Pick("=", "<", ">", ">=", "<=", "NOT =", "IS NOT LESS THAN");

    private string Condition(int depth) =>
        random.Next(depth == 0 ? 5 : 8) switch
        {
            0 => $"{Operand()} {Pick("+ 1", "/ 3 * 3", "/ 4")} {Relation()} {Operand()}",
            1 =>
                $"{Pick("A", "B", "C")} {Relation()} {Operand()} {Pick("", $"OR {Operand()}", $"AND {Relation()} {Operand()}")}",
            2 =>
                $"{Pick("S", "U", "R", "S(1:2)")} {Relation()} {Pick("'ab'", "U", "SPACES", "'0012'", "ALL 'ab'", "ZERO")}",
            3 => $"{Pick("S", "U", "S(1:3)")} IS {Pick("", "NOT ")}{Pick("NUMERIC", "ALPHABETIC", "ALPHABETIC-UPPER")}",
            4 => Pick("SMALL", "IS-ON", "NOT IS-ON", "C IS NEGATIVE", "A POSITIVE", "D NOT ZERO"),
            5 => $"NOT ({Condition(depth - 1)})",
            _ => $"({Condition(depth - 1)})\n{Pick("AND", "OR")} ({Condition(depth - 1)})",
        };
}
