using CobolStrings.Files;
using CobolStrings.Records;

namespace CobolStrings.Tests;

/// <summary>Telling what a file is, and where it is damaged.</summary>
public class CheckingTests : FileTest
{
    private const string Layout = "01 R. 05 NM PIC X(12). 05 QTY PIC 9(3). 05 P PIC S9(5) COMP-3. 05 Z PIC X(5).";

    public static IEnumerable<object[]> Kinds =>
        from page in new[] { "latin1", "37" }
        from kind in Enumerable.Range(0, Writings.Length)
        select new object[] { page, kind };

    private static CobolFileOptions[] Writings =>
        [
            new(),
            new() { RecordLength = 31 },
            new() { RecordFormat = RecordFormat.Variable },
            new() { RecordFormat = RecordFormat.Blocked },
            new() { RecordFormat = RecordFormat.GnuCobolVariable },
            new() { RecordFormat = RecordFormat.MicroFocusVariable },
            new() { RecordFormat = RecordFormat.FujitsuVariable },
            new() { Prefix = new(2) },
            new() { Prefix = new(2, Adjust: -2) },
            new() { Prefix = new(4, 2, 2, PrefixForm.LittleEndian) },
            new() { Prefix = new(4, 0, 4, PrefixForm.Digits) },
        ];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_parameters_that_are_found_open_the_file(string page, int kind)
    {
        CobolFileOptions writing = Writings[kind];
        writing.Encoding = page;
        byte[] bytes = Written(writing);
        foreach (string layout in new[] { Layout, null })
        {
            FileFindings findings = Check(bytes, layout);
            Assert.Equal((300, 0), (findings.Records, findings.ProblemCount));
            Assert.Equal(Read(bytes, Layout, writing), Read(bytes, Layout, Setting.ApplyAll(findings.Settings, new())));
        }
    }

    [Fact]
    public void Each_damaged_field_is_found_with_its_place()
    {
        byte[] bytes = Written(new());
        bytes[23 + 2] = 7;
        bytes[2 * 23 + 13] = (byte)'x';
        bytes[2 * 23 + 17] = 0x11;
        FileFindings findings = Check(bytes[..^1], Layout);
        Assert.Equal(
            ["2 NM 23", "3 QTY 58", "3 P 61", "300  6877"],
            findings.Problems.Select(problem => $"{problem.Record} {problem.Field} {problem.Offset}")
        );
        Assert.Equal("307832", findings.Problems[1].Hex);
    }

    [Fact]
    public void A_lost_byte_is_found_where_it_was_lost()
    {
        byte[] bytes = Written(new());
        FileFindings findings = Check([.. bytes[..470], .. bytes[471..]], Layout);
        Assert.Equal(21, findings.Problems[0].Record);
        Assert.Contains("added or dropped", findings.Problems[^1].Message);
        Assert.True(findings.ProblemCount > 280);
        Assert.Equal(23, Check([.. bytes[..4700], .. bytes[4701..]], null).RecordLength);
    }

    [Fact]
    public void A_broken_descriptor_ends_the_check_there()
    {
        byte[] bytes = Written(new() { RecordFormat = RecordFormat.Variable });
        bytes[27 * 50 + 3] = 9;
        FileProblem problem = Assert.Single(Check(bytes, Layout).Problems);
        Assert.Equal((51, 27 * 50), (problem.Record, problem.Offset));
    }

    [Fact]
    public void Threads_find_the_first_problems_of_a_long_file()
    {
        FileFindings findings = Check(
            Latin1(Repeat(Repeat("abc123\n", 9_999) + "abc1x3\n", 30)),
            "01 R. 05 A PIC XXX. 05 N PIC 999."
        );
        Assert.Equal((300_000, 30), (findings.Records, findings.ProblemCount));
        Assert.Equal([10_000L, 20_000, 30_000, 40_000, 50_000], findings.Problems.Select(problem => problem.Record));
    }

    private byte[] Written(CobolFileOptions options) =>
        Export(
            CobolLayout.Parse(Layout),
            options,
            ["NM", "QTY", "P", "Z"],
            [
                .. Enumerable
                    .Range(0, 300)
                    .Select(i => new object[] { "Name " + new string('m', i % 7), i, 37 * i, "end" }),
            ]
        );
}
