namespace CobolStrings.Syntax;

/// <summary>Words that the grammar knows. None is reserved: each is a keyword only where one is expected.</summary>
internal static class Keywords
{
    public static readonly HashSet<string> RunnableVerbs = Set(
        "INSPECT UNSTRING STRING MOVE INITIALIZE INITIALISE CONTINUE"
    );

    /// <summary>
    /// The statements around the three verbs. Their words make good names, so they start one only where an operand
    /// follows.
    /// </summary>
    public static readonly HashSet<string> ControlVerbs = Set(
        "IF EVALUATE PERFORM EXIT NEXT GOBACK STOP SET ADD SUBTRACT MULTIPLY DIVIDE COMPUTE DISPLAY"
    );

    public static readonly HashSet<string> OtherVerbs = Set(
        "ACCEPT ADD ALTER CALL CANCEL CLOSE COMPUTE DELETE DISPLAY DIVIDE EVALUATE EXEC EXIT GO GOBACK IF INVOKE "
            + "MERGE MULTIPLY NEXT OPEN "
            + "PERFORM READ RELEASE RETURN REWRITE SEARCH SET SORT START STOP SUBTRACT WRITE"
    );

    public static readonly HashSet<string> StatementWords = Set(
        "TALLYING REPLACING CONVERTING FOR ALL LEADING TRAILING FIRST CHARACTERS BEFORE AFTER INITIAL BY TO "
            + "DELIMITED DELIMITER OR INTO "
            + "COUNT IN OF WITH POINTER ON NOT OVERFLOW SIZE FUNCTION END-STRING END-UNSTRING"
    );

    /// <summary>Words that come after a name, and so show that the word before them is one.</summary>
    public static readonly HashSet<string> AfterNames = Set(
        "INTO DELIMITED DELIMITER BY TO FOR OF IN OR WITH ON NOT TALLYING REPLACING CONVERTING BEFORE AFTER "
            + "END-STRING END-UNSTRING"
    );

    /// <summary>They only lay out the compiler's listing.</summary>
    public static readonly HashSet<string> ListingWords = Set("EJECT SKIP1 SKIP2 SKIP3");

    private static readonly HashSet<string> EntryWords = Set(
        "PIC PICTURE VALUE VALUES USAGE OCCURS TIMES DEPENDING REDEFINES RENAMES INDEXED SIGN SEPARATE CHARACTER "
            + "JUST JUSTIFIED RIGHT SYNC BLANK WHEN IS "
            + "THRU COPY FD SD BINARY NATIONAL COMP COMP-1 COMP-2 COMP-3 COMP-4 COMP-5 COMP-6 COMP-X FILLER SPACE "
            + "SPACES ZERO ZEROS ZEROES QUOTE QUOTES"
    );

    private static readonly HashSet<string> Parts = Set(
        "ENVIRONMENT DATA PROCEDURE CONFIGURATION INPUT-OUTPUT FILE WORKING-STORAGE LOCAL-STORAGE LINKAGE"
    );

    private static readonly HashSet<string> OperandWords = Set(
        "PIC PICTURE IS VALUE VALUES OCCURS TO THRU ON DEPENDING REDEFINES RENAMES BY INTO IN OF OR ALL LEADING "
            + "INITIAL BEFORE AFTER POINTER TALLYING"
    );

    public static bool IsVerb(string word) => RunnableVerbs.Contains(word) || OtherVerbs.Contains(word);

    /// <summary>END-IF, END-STRING and so on.</summary>
    public static bool IsScopeEnd(string word) =>
        word.StartsWith("END-", StringComparison.OrdinalIgnoreCase) && IsVerb(word[4..]);

    public static bool IsKnown(string word) =>
        IsVerb(word) || StatementWords.Contains(word) || EntryWords.Contains(word);

    public static bool TakesOperand(string word) => OperandWords.Contains(word);

    public static bool IsDivisionOrSection(string word) => Parts.Contains(word);

    public static bool IsLevel(string word) =>
        word.Length is 1 or 2 && char.IsAsciiDigit(word[0]) && char.IsAsciiDigit(word[^1]);

    public static bool StartsEntryOrStatement(string word) =>
        IsLevel(word)
        || RunnableVerbs.Contains(word)
        || word.ToUpperInvariant() is "FD" or "COPY" or "IDENTIFICATION" or "DATA" or "WORKING-STORAGE";

    public static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);
}
