using System.Text;
using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>What is told from a file's start must hold to its end.</summary>
public class GuessTests : FileTest
{
    private const string Plain = "01 R. 05 NM PIC X(6). 05 TOWN PIC X(4).";
    private const string Table = "01 R. 05 N PIC 9. 05 E PIC XX OCCURS 0 TO 3 DEPENDING ON N. 05 Z PIC XX.";
    private const string Binary = "01 R. 05 NM PIC X(4). 05 N PIC 9(4) COMP.";
    private const int PastSample = 40_000;

    [Theory]
    [InlineData("1aazz    ")]
    [InlineData("1aa    zz")]
    public void The_first_table_that_is_not_full_settles_where_items_lie(string last) =>
        Assert.EndsWith(";1|aa|||zz", Read(Latin1(Repeat("3aabbcczz", PastSample) + last), Table));

    [Fact]
    public void A_later_record_of_the_other_table_layout_is_an_error() =>
        Assert.EndsWith("zz;!AmbiguousFormat", Read(Latin1(Repeat("1aazz    ", PastSample) + "1aa    zz"), Table));

    [Theory]
    [InlineData(Plain, "", "", RecordFormat.Auto)]
    [InlineData(Plain, "\0\u000E\0\0", "", RecordFormat.Variable)]
    [InlineData(Plain + " 05 P PIC 999 COMP-3.", "", "\u0099\u009F", RecordFormat.Auto)]
    public void A_late_accent_settles_the_page_in_any_format(
        string layout,
        string before,
        string after,
        RecordFormat format
    )
    {
        byte[] bytes = Latin1(Repeat(before + "ANN   OSLO" + after, PastSample) + before + "JosÃ© ROMA" + after);
        var options = new CobolFileOptions { RecordFormat = format };
        Assert.Contains(";José|ROMA", Read(bytes, layout, options));
        FileConverter.Convert(
            PathOf("data"),
            Converting(CobolLayout.Parse(layout), "CONTINUE", options) with
            {
                Output = new() { Encoding = "latin1" },
            },
            _ => { }
        );
        Assert.EndsWith("José  ROMA" + after, File.ReadAllText(PathOf("converted"), Encoding.Latin1));
    }

    [Theory]
    [InlineData("René  NICE\nZoë   OSLO\nJosÃ©  RIO\n", "René|NICE;Zoë|OSLO;!EncodingMismatch")]
    [InlineData("René  NICEZoë   OSLOJosÃ© RIO ", "René|NICE;Zoë|OSLO;!EncodingMismatch")]
    [InlineData("LATTE £2.5\nFRAPPÉ£3.0\nFRAPPÉ£3.5\n", "LATTE|£2.5;FRAPPÉ|£3.0;FRAPPÉ|£3.5")]
    [InlineData("LATTE £2.5FRAPPÉ£3.0", "LATTE|£2.5;FRAPPÉ|£3.0")]
    [InlineData("Zoë   OSLO\ncafé\u00A0»NICE\n", "Zoë|OSLO;café\u00A0»|NICE")]
    [InlineData("ï»¿ANN   OSLO\nï»¿BO    RI\n", "ANN|OSLO;BO|RI")]
    [InlineData("ANN   OSLO\nï»¿BO    RI\n", "ANN|OSLO;BO|RI")]
    public void A_record_in_another_page_is_not_misread(string text, string expected) =>
        Assert.Equal(expected, Read(Latin1(text), Plain));

    [Fact]
    public void Full_lines_counted_in_both_units_are_refused() =>
        Fails(
            CobolError.AmbiguousFormat,
            () => Read(Encoding.UTF8.GetBytes("José  ROMA\nZoë  OSLO\n"), Plain),
            "-WidthUnit"
        );

    [Fact]
    public void Lines_after_fixed_records_are_refused_but_a_stray_line_end_is_data()
    {
        string start = Repeat("ANN   OSLO", PastSample);
        Fails(CobolError.AmbiguousFormat, () => Read(Latin1(start + "BO    RIO\nCY    ULM\n"), Plain), "-RecordFormat");
        Assert.EndsWith(";B\nO|RIO", Read(Latin1(start + "B\nO   RIO "), Plain));
    }

    [Theory]
    [InlineData("AN\nN  OSLO\r\nBO    RI\r\n", LineSplit.CRLF, "AN\nN|OSLO;BO|RI")]
    [InlineData("AN\nBO\r\n", LineSplit.Any, "AN|;BO|")]
    [InlineData("AN\nBO\rCY\r", LineSplit.Any, "AN|;BO|;CY|")]
    public void A_line_that_could_be_split_in_two_ways_needs_SplitAt(string text, LineSplit split, string expected)
    {
        Fails(
            CobolError.AmbiguousFormat,
            () => Read(Latin1(text), Plain, new() { RecordFormat = RecordFormat.Line }),
            $"-SplitAt {split}"
        );
        Assert.Equal(expected, Read(Latin1(text), Plain, new() { SplitAt = split }));
    }

    [Theory]
    [InlineData("A\nB\r\nC\n")]
    [InlineData("A\nB\nC\r\n")]
    [InlineData("A\nB\r\nC\r\nD\n")]
    public void A_CRLF_among_short_lines_is_a_line_end(string text) =>
        Assert.StartsWith("A|;B|;C|", Read(Latin1(text), Plain));

    [Fact]
    public void A_line_feed_in_a_line_is_seen_wherever_a_block_ends()
    {
        for (int shift = 0; shift < 12; shift++)
        {
            string before =
                new string('A', shift % 10 + 1)
                + "\r\n"
                + Repeat("ANN   OSLO\r\n", BlockReader.BlockSize / 12 - shift / 10);
            Fails(
                CobolError.AmbiguousFormat,
                () => Read(Latin1(before + "B\nO   RIO\r\n"), Plain),
                $"offset {before.Length}"
            );
        }
    }

    [Fact]
    public void Line_end_bytes_in_FILLER_do_not_make_lines()
    {
        const string Layout = "01 R. 05 NM PIC X(4). 05 FILLER PIC XXX. 05 Q PIC 99. 05 FILLER PIC X.";
        Assert.Equal(
            "ANNA|1;ANNA|1;ANNA|1;ANNA|1",
            Read(Hex(Repeat("C1D5D5C1 00150C F0F1 25", 4)), Layout, new() { Encoding = "37" })
        );
    }

    [Fact]
    public void Binary_numbers_far_beyond_their_picture_show_a_shift()
    {
        const string Layout = "01 R. 05 W PIC XXX. 05 V PIC 9(5) COMP.";
        string sound = Repeat("ABC\0\0\0\u0001", PastSample);
        string shifted = "xx" + Repeat("ABC\0\0\0\u0001", 5) + "xxxxx";
        Fails(CobolError.FormatMismatch, () => Read(Latin1(shifted), Layout), "-RecordLength");
        Assert.Equal(
            PastSample + 1,
            Fails(CobolError.FormatMismatch, () => Read(Latin1(sound + shifted), Layout), "shifted").RecordNumber
        );
        Assert.DoesNotContain("!", Read(Latin1(shifted), Layout, new() { RecordLength = 7 }));
    }

    [Fact]
    public void What_the_user_states_is_believed()
    {
        Assert.Equal("NM|TOWN;ANN|OSLO", Read(Latin1("NM    TOWN\nANN   OSLO\n"), Plain, new() { Skip = 0 }));
        string text = Repeat("a1", 50) + "a" + Repeat("a1", 50);
        Assert.StartsWith(
            Repeat("a|1;", 50) + "!NotNumeric",
            Read(Latin1(text), "01 R. 05 A PIC X. 05 N PIC 9.", new() { RecordLength = 2 })
        );
    }

    [Theory]
    [InlineData("504B0304 0A000000 0000", "a zip archive")]
    [InlineData("425A6839 31415926 5359", "compressed with bzip2")]
    [InlineData("FD377A58 5A000004 E6D6", "compressed with xz")]
    [InlineData("28B52FFD 04580100 0000", "compressed with Zstandard")]
    [InlineData("04224D18 6440A700 0000", "compressed with LZ4")]
    [InlineData("1F9D9061 C48C2103 0000", "compressed with Unix compress")]
    [InlineData("377ABCAF 271C0004 0000", "a 7-Zip archive")]
    [InlineData("52617221 1A070100 0000", "a RAR archive")]
    [InlineData("60E0C9D5 D4D9F0F1 0042", "a TSO TRANSMIT")]
    public void An_archive_is_named_with_its_file(string start, string kind) =>
        Fails(CobolError.FormatMismatch, () => Read(Hex(start), Plain), $"In 'data': The file is {kind}");

    [Theory]
    [InlineData("ANNA\0\u0001\nBOBB\0\r\nCYCY\u0001\u0002\n", "ANNA|1;!RecordTooShort;CYCY|258")]
    [InlineData("ANNA\0\u0001\nBOBB\nCYCY\u0001\u0002\n", "ANNA|1;!RecordTooShort;CYCY|258")]
    public void Padding_and_line_ends_are_no_part_of_a_binary_number(string text, string expected) =>
        Assert.Equal(expected, Read(Latin1(text), Binary, new() { RecordFormat = RecordFormat.Line }));

    [Fact]
    public void A_line_is_not_trimmed_inside_a_binary_number() =>
        Assert.Equal(
            Latin1("A   \0 "),
            Export(CobolLayout.Parse(Binary), new() { RecordFormat = RecordFormat.Line }, ["NM", "N"], ["A", 32])[..6]
        );

    [Fact]
    public void Missing_elements_of_a_binary_table_are_null() =>
        Assert.Equal(
            "7|",
            Read(
                Hex("00060000 0007"),
                "01 R. 05 T PIC 9(4) COMP OCCURS 2 DEPENDING ON N. 77 N PIC 9.",
                new() { RecordFormat = RecordFormat.Variable }
            )
        );

    [Theory]
    [InlineData(CobolDialect.MicroFocus)]
    [InlineData(CobolDialect.Default)]
    public void NULs_before_control_bytes_are_read_and_written_back(CobolDialect dialect)
    {
        const string Layout = "01 R. 05 K PIC XX. 05 B PIC 9(4) COMP. 05 T PIC X(6).";
        byte[] bytes = Hex("4141 00000005 4F4E45 0A 4242 0000000A 54574F 0A");
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Line, Dialect = dialect };
        Assert.Equal("AA|5|ONE;BB|10|TWO", Read(bytes, Layout, options));
        Assert.Equal(bytes, Rewrite(bytes, Layout, options));
    }

    [Fact]
    public void A_first_escape_that_comes_late_is_not_misread()
    {
        byte[] bytes = Latin1(Repeat("ANN   OSLO\n", PastSample) + "B\0\tO   RI\n");
        Assert.EndsWith("OSLO;!AmbiguousFormat", Read(bytes, Plain));
        Assert.EndsWith(";B\tO|RI", Read(bytes, Plain, new() { Dialect = CobolDialect.MicroFocus }));
        Assert.EndsWith(";B\tO|RI", Read(bytes, Plain, new() { LineEscapes = LineEscapes.Nul }));
    }
}
