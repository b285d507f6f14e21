using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>A file is recognised rightly, or said to be in doubt.</summary>
public class SurveyTests : FileTest
{
    private const string Plain = "01 R. 05 NM PIC X(6). 05 TOWN PIC X(4).";
    private const string Counted = "01 R. 05 NM PIC X(6). 05 QTY PIC 9(3).";

    [Fact]
    public void Files_in_every_format_are_recognised_or_in_doubt()
    {
        var generator = new FileGenerator(new Random(18));
        var wrong = new List<string>();
        int large = 0;
        int sureWithLayout = 0;
        int sureWithout = 0;
        for (int i = 0; i < 600; i++)
        {
            MadeFile made = generator.Next();
            byte[] bytes = Write(made);
            string records = Read(bytes, made.Layout, made.Options);
            FileFindings withLayout = Check(bytes, made.Layout);
            FileFindings without = Check(bytes, null);
            if (withLayout.ProblemCount == 0 && Read(bytes, made.Layout, OptionsOf(withLayout)) != records)
                wrong.Add($"{made} is valid as {withLayout.Format}");
            if (without.ProblemCount == 0 && without.Records != made.Rows.Length)
                wrong.Add($"{made} is valid with no layout as {without.Format}");
            if (ReadOrNull(bytes, made.Layout, made.Options.Encoding) is { } read && read != records)
                wrong.Add($"{made} is misread");
            large += made.Rows.Length >= 20 ? 1 : 0;
            sureWithLayout += made.Rows.Length >= 20 && withLayout.ProblemCount == 0 ? 1 : 0;
            sureWithout += made.Rows.Length >= 20 && without.ProblemCount == 0 ? 1 : 0;
        }
        Assert.True(wrong.Count == 0, string.Join("\n", wrong.Take(12)));
        Assert.InRange(sureWithLayout, 0.99 * large, large);
        Assert.InRange(sureWithout, 0.85 * large, large);
    }

    [Fact]
    public void A_file_that_is_cut_inside_a_record_is_not_valid()
    {
        var generator = new FileGenerator(new Random(19));
        var wrong = new List<string>();
        for (int i = 0; i < 40; i++)
        {
            MadeFile made = generator.Next();
            byte[] bytes = Write(made);
            (long start, int length) = LastRecordOf(made);
            for (int cut = 1; cut < length; cut++)
            {
                byte[] rest = bytes[..(int)(start + cut)];
                foreach (string layout in new[] { made.Layout, null })
                {
                    FileFindings findings = Check(rest, layout);
                    if (findings.ProblemCount == 0 && CutCanBeSeen(made, findings))
                        wrong.Add($"{made} cut at {cut} is valid as {findings.Format}, layout {layout is not null}");
                }
            }
        }
        Assert.True(wrong.Count == 0, string.Join("\n", wrong.Take(12)));
    }

    [Fact]
    public void A_header_is_not_assumed_to_make_a_size_fit()
    {
        FileFindings findings = Check(Latin1(Repeat("ANN   OSLO", 10) + "ANN  "), Plain);
        Assert.Equal((11, CobolError.RecordTooShort), (findings.Problems[0].Record, findings.Problems[0].Error));
        Assert.Equal("-RecordFormat Fixed", string.Join<Setting>(" ", findings.Settings));
    }

    [Theory]
    [InlineData("\0\u0001##", 0)]
    [InlineData(" 001", 1)]
    public void Numbers_show_a_header_but_part_of_a_record_is_none(string start, int problems)
    {
        FileFindings findings = Check(Latin1(start + Repeat("ALPHA 001", 10)), Counted);
        Assert.Equal((10, problems), (findings.Records, findings.ProblemCount));
        Assert.Contains("-SkipBytes 4", string.Join<Setting>(" ", findings.Settings));
    }

    [Theory]
    [InlineData("{0:D11}Y2024-01-31", 300)]
    [InlineData("2024 LEEDS {0:D6}", 23)]
    public void A_part_of_a_record_is_not_taken_for_one(string pattern, int length)
    {
        FileFindings findings = Check(Ebcdic(Numbered(pattern, length, 264)), null);
        Assert.Equal((length, 0), (findings.RecordLength, findings.ProblemCount));
    }

    [Theory]
    [InlineData("{0:D4}ACME  {0:D4}OSLO  ", 20, "10 or 20")]
    [InlineData("{0:D6}ABC123ABC123ABC123ABC123ABC123ABC123ABC123ABC123ABC123", 60, "be 60 or")]
    [InlineData("{0}", 40, "40, or a multiple")]
    public void Weak_evidence_lists_the_candidates(string pattern, int length, string candidates) =>
        Assert.Contains(candidates, Assert.Single(Check(Latin1(Numbered(pattern, length, 60)), null).Problems).Message);

    [Fact]
    public void A_layout_of_text_with_the_wrong_length_is_seen()
    {
        byte[] bytes = Latin1(Numbered("ANN   {0:D4}", 12, 100));
        Fails(CobolError.FormatMismatch, () => Read(bytes, Plain), "would fit: 12");
        Assert.NotEmpty(Check(bytes, Plain).Problems);
        Assert.NotEmpty(Check(bytes, "01 R PIC X(10).").Problems);
    }

    [Fact]
    public void A_table_of_columns_does_not_make_lines_of_packed_bytes()
    {
        var columns = new Dictionary<string, object>[]
        {
            new() { ["Name"] = "Acct", ["Length"] = 8 },
        };
        CobolLayout layout = Data.ColumnTable.ToLayout(columns, new());
        string path = Path.Combine(RepositoryRoot, "docs/samples/accounts.dat");
        Fails(
            CobolError.FormatMismatch,
            () => _ = CobolFile.Read(path, layout, new() { Encoding = "37" }).ToList(),
            "36"
        );
    }

    [Fact]
    public void Another_record_or_dialect_that_fits_is_named()
    {
        Fails(
            CobolError.FormatMismatch,
            () => Read(Latin1("abcdef"), "01 A PIC X(4). 01 B PIC X(3)."),
            "-RecordName B"
        );
        FileFindings findings = Check(Latin1(Repeat("a1\u0007", 7)), "01 R. 05 K PIC X. 05 N PIC 9. 05 B PIC 99 COMP.");
        Assert.Equal("-RecordFormat Fixed -Dialect MicroFocus", string.Join<Setting>(" ", findings.Settings));
    }

    [Theory]
    [InlineData("PK\u0003\u0004AB0101BETA  0202", RecordFormat.Fixed, 10)]
    [InlineData("PK\u0003\u0004AB01\nBETA  02\n", RecordFormat.Line, 10)]
    public void Records_that_start_like_an_archive_open_as_the_error_says(string text, RecordFormat format, int length)
    {
        Fails(
            CobolError.FormatMismatch,
            () => Read(Latin1(text), Plain),
            $"-RecordFormat {format} -RecordLength {length}"
        );
        Assert.Contains(";BETA|02", Read(Latin1(text), Plain, new() { RecordFormat = format, RecordLength = length }));
    }

    [Fact]
    public void Short_lines_are_not_taken_for_binary_lengths() =>
        Assert.Equal(30_000, Check(Latin1(Repeat("A\n", 30_000)), "01 R PIC X(20000).").Records);

    [Fact]
    public void A_last_line_that_ends_inside_a_number_is_refused()
    {
        var loose = new CobolFileOptions { LooseNumbers = true };
        Assert.Equal("A|123;B|4;!RecordTooShort", Read(Latin1("A     123\nB       4\nC     45"), Counted, loose));
        Assert.Equal("A|123;B|4;C|45", Read(Latin1("A     123\nB     4\nC     45"), Counted, loose));
    }

    private static string Numbered(string pattern, int length, int count) =>
        string.Concat(Enumerable.Range(1, count).Select(i => string.Format(null, pattern, i).PadRight(length)));

    private static CobolFileOptions OptionsOf(FileFindings findings) => Setting.ApplyAll(findings.Settings, new());

    // A line that may lack its closing spaces may as well lack its last words, and the report then says so.
    private static bool CutCanBeSeen(MadeFile made, FileFindings findings)
    {
        bool isShortLine =
            made.Options.StatedFormat == RecordFormat.Line && (!made.Options.NoTrim || made.Rows.Length < 3);
        return !(isShortLine && findings.Notes.Exists(note => note.Contains("no line end")));
    }

    private byte[] Write(MadeFile made) => Export(CobolLayout.Parse(made.Layout), made.Options, made.Names, made.Rows);

    private (long Start, int Length) LastRecordOf(MadeFile made)
    {
        CobolRecord last = CobolFile.Read(PathOf("exported"), CobolLayout.Parse(made.Layout), made.Options).Last();
        return (last.GetSource().Offset, last.Origin.Length);
    }

    /// <summary>What a user gets who names no format; null if there is any error.</summary>
    private string ReadOrNull(byte[] bytes, string layout, string encoding)
    {
        try
        {
            string records = Read(bytes, layout, new() { Encoding = encoding });
            return records.Contains('!') ? null : records;
        }
        catch (CobolException)
        {
            return null;
        }
    }
}
