using System.Text;

namespace CobolStrings.Tests;

/// <summary>One copybook in the forms in which copybooks arrive.</summary>
public class SourceFormTests : FileTest
{
    private const string Expected = "CUST 1+26 NAMÉ 1+10 AMOUNT 11+4 CODES 15+2 NOTE 19+8";

    private static readonly string[] Clean =
    [
        "      * The customer's record.",
        "       01  CUST.",
        "           05  NAMÉ        PIC X(10) VALUE 'A B'.",
        "      /",
        "           05  AMOUNT      PIC S9(5)V99",
        "                           COMP-3.",
        "      D    05  TRACE       PIC X.",
        "           05  CODES       PIC XX OCCURS 2. *> inline",
        "           05  NOTE        PIC X(8).",
    ];

    private static readonly Dictionary<string, Func<byte[]>> Forms = new()
    {
        ["UTF-8"] = () => Utf8(Clean),
        ["UTF-8 with a mark, CRLF, Ctrl+Z"] = () => [0xEF, 0xBB, 0xBF, .. Utf8(Clean, "\r\n"), 13, 10, 0x1A],
        ["UTF-16"] = () => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(string.Join("\r\n", Clean))],
        ["UTF-16 big-endian, unmarked"] = () => Encoding.BigEndianUnicode.GetBytes(string.Join("\n", Clean)),
        ["Windows-1252, CR"] = () => Latin1(string.Join("\r", Clean)),
        ["EBCDIC cards"] = () => Ebcdic(string.Concat(Clean.Select(line => line.PadRight(80)))),
        ["EBCDIC lines"] = () => Ebcdic(string.Join("\u0085", Clean)),
        ["ASCII cards"] = () => Latin1(string.Concat(Clean.Select((line, i) => $"{line, -72}{i:00000000}"))),
        ["lower case"] = () => Each((line, _) => line.ToLowerInvariant()),
        ["tabs"] = () => Each((line, _) => line.Replace("           05  ", "\t05\t")),
        ["sequence numbers"] = () => Each((line, i) => $"{i * 100:000000}{line[6..]}"),
        ["short sequence numbers"] = () => Each((line, i) => $"{i + 10, 6}{line[6..]}"),
        ["change tags on the left"] = () => Each((line, i) => (i % 2 == 0 ? "CR1234" : "      ") + line[6..]),
        ["numbers and tags"] = () => Each((line, i) => $"{i:000000}{line[6..], -66}CUST{i:0000}"),
        ["a tag on one unfinished line"] = () => Each((line, i) => i == 4 ? $"{line, -72}JS01" : line),
        ["margin stripped"] = () => Each((line, _) => line[6..]),
        ["margin stripped, tags kept"] = () => Each((line, i) => $"{line[6..], -66}{i:00000000}"),
        ["every line trimmed"] = () => Each((line, _) => line.Trim()),
        ["shifted right"] = () => Each((line, _) => "    " + line),
        ["shifted left"] = () => Each((line, _) => line[1..]),
        ["numbered and shifted"] = () => Each((line, i) => $"   {i:000000}{line[6..], -66}{i:00000000}"),
        ["code past column 72"] = () => Each((line, _) => line.Replace("PIC X(8)", new string(' ', 39) + "PIC X(8)")),
        ["a count in column 73"] = () =>
            Each((line, i) => i == 7 ? $"{"           05  CODES PIC XX", -65}OCCURS 2\n           ." : line),
        ["no last period"] = () => Utf8(Clean)[..^1],
        [">>SOURCE"] = () =>
            Utf8([">>SOURCE FORMAT IS FREE", .. Clean.Where(line => line[6] == ' ').Select(line => line.Trim())]),
        ["$SET"] = () => Utf8(["      $SET SOURCEFORMAT\"FIXED\"", .. Clean]),
        ["pasted from a page"] = () =>
            Each((line, _) => line.Replace(' ', '\u00A0').Replace("'A", "‘A").Replace("B'", "B’")),
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_form_gives_the_clean_layout(string form)
    {
        CobolLayout layout = CobolLayout.Load(Save(Forms[form]()));
        Assert.Equal(Expected, MapOf(layout));
        Assert.Equal("A B       ", Run(layout, "CONTINUE", Way.Text).TextOf("NAMÉ").ToUpperInvariant());
    }

    [Fact]
    public void A_stated_format_settles_a_doubt()
    {
        string text = $"{"       01 A PIC X", -72}COMP-X\n       .";
        Assert.Equal(
            ("DISPLAY", "COMP-X"),
            (
                CobolLayout.Parse(text, format: SourceFormat.Fixed).Fields[0].Usage,
                CobolLayout.Parse(text, format: SourceFormat.Free).Fields[0].Usage
            )
        );
    }

    [Theory]
    [InlineData("SIZE", "1", "2", "B 1+2")]
    [InlineData("TRUE", "SIZE > 1", "SIZE = 2", "A 1+1")]
    [InlineData("SIZE", "7", "8", "C 1+3")]
    public void An_EVALUATE_directive_keeps_the_first_branch_that_matches(
        string subject,
        string first,
        string second,
        string expected
    )
    {
        string text = $"""
            >>DEFINE SIZE AS 2
            >>EVALUATE {subject}
            >>WHEN {first}
            01 A PIC X.
            >>WHEN {second}
            01 B PIC XX.
            >>WHEN OTHER
            01 C PIC XXX.
            >>END-EVALUATE
            """;
        Assert.Equal(expected, MapOf(CobolLayout.Parse(text)));
    }

    [Theory]
    [InlineData("IF AB * 2 = 6 MOVE 9 TO R", "9")]
    [InlineData("IF AB * 2 = 7\n        MOVE 9 TO R", "0")]
    [InlineData("        COMPUTE\nR = 2 * AB", "6")]
    public void A_multiplication_in_column_7_is_no_comment(string text, string expected) =>
        Assert.Equal(expected, Run("01 AB PIC 9 VALUE 3. 01 R PIC 9.", text).NumberOf("R"));

    [Fact]
    public void A_missing_file_is_not_bad_cobol() =>
        Fails(CobolError.FileNotFound, () => CobolLayout.Load(PathOf("none.cpy")));

    private static byte[] Utf8(IEnumerable<string> lines, string end = "\n") =>
        Encoding.UTF8.GetBytes(string.Join(end, lines));

    private static byte[] Each(Func<string, int, string> change) => Utf8(Clean.Select(change));

    [Theory]
    [InlineData("* 2", "24")]
    [InlineData("/ 4 * W.", "6")]
    [InlineData("- W", "10")]
    [InlineData("** 2 END-COMPUTE", "144")]
    [InlineData("* FUNCTION ABS(W)", "24")]
    [InlineData("* twice the weight", "12")]
    [InlineData("* MOVE W TO N", "12")]
    [InlineData("*****", "12")]
    public void A_line_of_arithmetic_may_start_with_its_operator(string line, string expected)
    {
        foreach (string margin in new[] { "", "           " })
        {
            string text = $"{margin}COMPUTE N = 12\n{margin}    {line}\n{margin}INSPECT N TALLYING C FOR ALL '0'";
            Assert.Equal(expected, Run("01 N PIC 999. 01 W PIC 9 VALUE 2.", text).NumberOf("N"));
        }
    }
}
