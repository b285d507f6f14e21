namespace CobolStrings.Tests;

/// <summary>Seeded statements over one layout, on small alphabets so that operands meet and compete.</summary>
/// <param name="seed">Fixes the sequence.</param>
/// <param name="hasExtensions">
/// Use what only the Default dialect takes, and operands long enough for the linear search.
/// </param>
internal sealed class StatementGenerator(int seed, bool hasExtensions)
{
    public const string Layout = """
        01 W.
           05 S PIC X(130).
           05 N0 PIC 9(3) VALUE 0.
           05 N1 PIC 9(3) VALUE 1.
           05 N2 PIC 9 VALUE 2.
           05 P PIC 9(3) VALUE 1.
           05 I PIC 9 VALUE 1.
           05 OV PIC X VALUE "-".
           05 R0 PIC X(5) VALUE ALL "#".
           05 R1 PIC X(40) VALUE ALL "#".
           05 R2 PIC X(4) JUSTIFIED VALUE "####".
           05 D0 PIC XX VALUE "##".
           05 V0 PIC 9(3) VALUE 777.
           05 V1 PIC S99V9 VALUE 7.7.
           05 SG PIC S9(5) VALUE -10201.
           05 SS PIC S9(4) SIGN LEADING SEPARATE VALUE -1020.
           05 SO PIC S9 VALUE -1.
           05 K PIC XX VALUE "AB".
           05 TABLE-T VALUE "ABxyzAB A".
              10 T PIC X OCCURS 9.
        """;

    private static readonly int[] Lengths = [1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129];
    private readonly Random random = new(seed);

    /// <summary>One to three statements that work on the first part of S.</summary>
    public string Next(out int length)
    {
        length = Pick(Lengths);
        string subject = $"S(1:{length})";
        return random.Next(12) switch
        {
            < 5 => Inspect(subject),
            5 => $"INSPECT {subject} CONVERTING "
                + $"{Pick("\"AB \" TO \"xyz\"", "\"ABA\" TO \"123\"", "\"A\" TO \"B\"", "K TO \"BA\"", "\"ABC\" TO \"BCD\"", "\"AB\" TO SPACES")}{Bounds()}",
            6 => $"INSPECT {Pick("SG", "SS")} TALLYING N0 FOR "
                + $"{Pick("ALL \"1\"", "CHARACTERS", "LEADING \"1\"", "ALL SO", "ALL \"-\"")} REPLACING ALL "
                + $"{Pick("\"1\"", "ZERO")} BY \"7\"",
            7 => $"INSPECT S(1:{Math.Min(length, 8)}) TALLYING I FOR ALL \"A\" REPLACING ALL \"B\" BY T(I)",
            < 10 => Unstring(subject, "R0", "R1", "R2"),
            _ => Join(length),
        };
    }

    /// <summary>An UNSTRING into numbers, with data for it that is not all digits.</summary>
    public string NextNumeric()
    {
        string data = Text(random.Next(1, 12), "0112345;;. -,x");
        return $"MOVE \"{data}\" TO S UNSTRING S(1:{data.Length}) {Pick("DELIMITED BY \";\"", "DELIMITED BY \";\"", "")} INTO {Pick("V0 V1", "V1 V0", "V1 R0")} END-UNSTRING";
    }

    /// <summary>Statements of the commonest kinds.</summary>
    public string NextSimple()
    {
        string subject = $"S({random.Next(1, 3)}:{Pick(Lengths[..^4])})";
        return random.Next(8) switch
        {
            0 => $"INSPECT {Pick(subject, "S")} TALLYING {Pick("N0", "N2", "NEW")} FOR "
                + $"{Pick("ALL", "LEADING")} {Literal(1)}",
            1 => $"INSPECT {Pick(subject, "S")} REPLACING {Pick("ALL", "LEADING")} {Literal(1)} BY "
                + $"\"{Pick("1", "B", " ")}\"",
            2 => $"INSPECT {Pick(subject, "S")} CONVERTING \"AB\" TO \"{Pick("12", "BA")}\"",
            3 or 4 => $"UNSTRING {subject} DELIMITED BY {Delimiters(2)} INTO "
                + $"{Several(3, () => Pick("R0", "R1", "R1", "D0", "V0"))}",
            5 =>
                $"STRING {Several(3, () => $"{Pick(subject, "K", "\"lit\"")} DELIMITED BY {Pick("SIZE", Literal())}")} INTO {Pick("R0", "R1")}",
            6 => $"MOVE {Pick($"{subject} TO R1", "K TO D0", "N0 TO V0", "SPACES TO R0", "12 TO N1")}",
            _ => $"INITIALIZE {Pick("R1", "N0 D0", "TABLE-T")}",
        };
    }

    public string Text(int length, string alphabet = null) =>
        new(random.GetItems((alphabet ?? Pick("AB ", "AAAAAAAB", "AB C", "A")).AsSpan(), length));

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Several(int most, Func<string> make, string between = " ") =>
        string.Join(between, Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => make()).ToArray());

    private int Size() => hasExtensions && random.Next(12) == 0 ? random.Next(31, 36) : Pick(1, 1, 1, 2, 2, 3);

    private string Literal(int size = 0) =>
        (size = size == 0 ? Size() : size) > 3 ? $"\"{new string('A', size - 1)}{Text(1, "AAB")}\""
        : size == 2 && random.Next(8) == 0 ? "K"
        : $"\"{Text(size, "AAB ")}\"";

    private string Bounds()
    {
        string before = $" BEFORE INITIAL {(hasExtensions && random.Next(4) == 0 ? "TRAILING " : "")}{Literal()}";
        string after = $" AFTER {Literal()}";
        return Pick("", "", "", before, after, before + after, after + before);
    }

    private string Phrase(bool replaces)
    {
        string kind = Pick("ALL", "ALL", "LEADING", "TRAILING", "CHARACTERS", replaces ? "FIRST" : "ALL");
        int size = kind == "CHARACTERS" ? 1 : Size();
        return kind
            + (kind == "CHARACTERS" ? "" : " " + Literal(size))
            + (replaces ? $" BY {Pick("ZERO", $"\"{Text(size, "xyAB")}\"")}" : "")
            + Bounds();
    }

    // cobc cannot parse a phrase after CHARACTERS in one FOR clause.
    private string Tallied() =>
        Phrase(false) is var first && (random.Next(2) == 0 || !hasExtensions && first[0] == 'C')
            ? first
            : $"{first} {Phrase(false)}";

    private string Inspect(string subject)
    {
        string tallying = " TALLYING " + Several(3, () => $"{Pick("N0", "N1", "N2")} FOR {Tallied()}");
        string replacing = " REPLACING " + Several(4, () => Phrase(true));
        return "INSPECT " + subject + Pick(tallying, replacing, tallying + replacing);
    }

    private string Delimiters(int most) => Several(most, () => Pick("", "ALL ") + Literal(), " OR ");

    private string Pointer(string statement, int length) =>
        random.Next(2) == 0
            ? statement
            : $"MOVE {Pick(0, 1, 2, 5, length, length + 1)} TO P {statement} WITH POINTER P";

    private string Unstring(string subject, params string[] receivers)
    {
        bool isDelimited = random.Next(5) > 0;
        string into = Several(4, () =>
            Pick(receivers) + (isDelimited ? Pick("", " DELIMITER IN D0") + Pick("", " COUNT IN N1") : "")
        );
        return Pointer(
                $"UNSTRING {subject} {(isDelimited ? "DELIMITED BY " + Delimiters(3) : "")} INTO {into}",
                Pick(Lengths)
            )
            + Pick("", " TALLYING IN N0")
            + " ON OVERFLOW MOVE \"Y\" TO OV END-UNSTRING";
    }

    private string Join(int length)
    {
        string senders = Several(3, () =>
            $"{Several(2, () => Pick($"S(1:{length})", "K", "SG", "SS", "SPACE", Literal(1)))} DELIMITED BY "
            + $"{Pick("SIZE", Literal(), Literal())}"
        );
        return Pointer($"STRING {senders} INTO {Pick("R0", "R1", "R2")}", Pick(4, 5, 40))
            + " ON OVERFLOW MOVE \"Y\" TO OV END-STRING";
    }
}
