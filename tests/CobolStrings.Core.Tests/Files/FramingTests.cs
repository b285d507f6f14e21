using System.Text;

namespace CobolStrings.Tests;

public class FramingTests : FileTest
{
    private const string Layout = "01 R. 05 NAME PIC X(5). 05 QTY PIC 9(3). 05 NOTE PIC X(2).";
    private const string Both = "ann|1|a;bob|22|";
    private const string Ann = "616E6E2020303031 6120";
    private const string Bob = "626F622020303232";
    private static readonly string MicroFocusHeader = "307E0000" + new string('0', 248);

    public static TheoryData<RecordFormat, string> SoundFiles =>
        new()
        {
            { RecordFormat.Fixed, Ann + Bob + "2020" },
            { RecordFormat.Line, Ann + "0D0A" + Bob + "0A" },
            { RecordFormat.Line, "EFBBBF" + Ann + "0D" + Bob },
            { RecordFormat.Variable, "000E0000" + Ann + "000C0000" + Bob },
            { RecordFormat.GnuCobolVariable, "000A0000" + Ann + "00080000" + Bob },
            { RecordFormat.Blocked, "00120000 000E0000" + Ann + "00100000 000C0000" + Bob },
            { RecordFormat.Blocked, "8000001E 000E0000" + Ann + "000C0000" + Bob },
            {
                RecordFormat.Blocked,
                "00190000 000E0000" + Ann + "00070100 626F62 000A0000 00060300 2020 000B0000 00070200 303232"
            },
            { RecordFormat.MicroFocusVariable, MicroFocusHeader + "400A" + Ann + "4008" + Bob + "0000" },
        };

    [Theory]
    [MemberData(nameof(SoundFiles))]
    public void Each_format_is_read_and_written_back_the_same(RecordFormat format, string hex)
    {
        var options = new CobolFileOptions { RecordFormat = format };
        Assert.Equal(Both, Read(Hex(hex), Layout, options));
        Assert.Equal(Hex(hex), Rewrite(Hex(hex), Layout, options));
    }

    [Fact]
    public void Deleted_and_system_records_are_passed_over() =>
        Assert.Equal(
            "ann|1|a",
            Read(
                Hex(MicroFocusHeader + "200A" + Ann + "3002 0000 400A" + Ann),
                Layout,
                new() { RecordFormat = RecordFormat.MicroFocusVariable }
            )
        );

    [Theory]
    [InlineData("ann  001a bob  022  ", Both)]
    [InlineData("ann  001a bob  022  \n", Both)]
    [InlineData("ann  001a bob  022  \u001A", Both)]
    [InlineData("ann  001a\nbob  022\n", Both)]
    [InlineData("\nann  001a\r\n\r\n  \r\nbob  022\r\n\u001A", Both)]
    [InlineData("ann  001a\nbob  022\n\n", Both)]
    [InlineData("ann  001a", "ann|1|a")]
    [InlineData("", "")]
    [InlineData("a\0\u001B\t 001\0\0\n", "a\0\u001B\t|1|\0\0")]
    [InlineData("a\nn  001a bob  022  ", "a\nn|1|a;bob|22|")]
    [InlineData("ann  001a bob  022  cy   0", Both + ";!RecordTooShort")]
    [InlineData("ann  001a\nbob  022  too long\n", "ann|1|a;!RecordTooLong")]
    [InlineData("NAME QTY\nann  001a\nbob  022\n", "!HeaderLine;" + Both)]
    [InlineData("Stock\nann  001a \nbob  022  \n", "!HeaderLine;" + Both)]
    public void Auto_reads_what_leaves_no_doubt(string text, string expected) =>
        Assert.Equal(expected, Read(Latin1(text), Layout));

    [Theory]
    [InlineData("000E0000" + Ann + "000C0000" + Bob, RecordFormat.Auto, "-RecordFormat Variable")]
    [InlineData("000E0000" + Ann + "000C0000" + Bob, RecordFormat.Fixed, "RDW")]
    [InlineData("000A0000" + Ann + "00080000" + Bob, RecordFormat.Variable, "-RecordFormat GnuCobolVariable")]
    [InlineData("00120000 000E0000" + Ann, RecordFormat.Variable, "-RecordFormat Blocked")]
    [InlineData("000E0000" + Ann + "000E0000" + Ann, RecordFormat.Blocked, "-RecordFormat Variable")]
    [InlineData(Ann + Ann, RecordFormat.Variable, "no RDW")]
    [InlineData(Ann + Ann, RecordFormat.MicroFocusVariable, "file header")]
    [InlineData(Ann + "0A" + Ann + "0A", RecordFormat.Fixed, "-RecordFormat Line")]
    [InlineData(Ann + "2020" + Ann + "2020" + Ann + "2020", RecordFormat.Fixed, "would fit: 12")]
    [InlineData("000E0000" + Ann + "0D000C0000" + Bob, RecordFormat.Variable, "offset 14")]
    [InlineData("00070200 303232", RecordFormat.Variable, "out of order")]
    public void A_file_that_does_not_fit_names_the_cause(string hex, RecordFormat format, string cause) =>
        Fails(CobolError.FormatMismatch, () => Read(Hex(hex), Layout, new() { RecordFormat = format }), cause);

    [Theory]
    [InlineData(Layout)]
    [InlineData("01 R. 05 NAME PIC X(5). 05 REST PIC X(5).")]
    public void A_byte_added_late_in_a_fixed_file_is_not_taken_for_a_short_last_record(string layout)
    {
        string text = string.Concat(Enumerable.Repeat("ann  001a ", 20_000));
        Fails(CobolError.FormatMismatch, () => Read(Latin1(text.Insert(190_000, "x")), layout), "added or dropped");
        Assert.EndsWith("a;!RecordTooShort", Read(Latin1(text[..^3]), layout));
    }

    [Fact]
    public void A_variable_record_may_not_lose_a_number() =>
        Assert.Equal(
            "!RecordTooShort;ann|1|a;!RecordTooShort",
            Read(
                Hex("000A0000 616E6E202030 000E0000" + Ann + "000E0000 61"),
                Layout,
                new() { RecordFormat = RecordFormat.Variable }
            )
        );

    [Theory]
    [InlineData("01 R. 05 A PIC 9(4). 05 B PIC X(62).")]
    [InlineData("01 R. 05 A PIC X(4). 05 B PIC X(46).")]
    public void A_stray_line_end_does_not_make_lines_of_a_file_with_the_wrong_layout(string layout) =>
        Fails(
            CobolError.FormatMismatch,
            () =>
                Read(
                    File.ReadAllBytes(Path.Combine(RepositoryRoot, "docs/samples/accounts.dat")),
                    layout,
                    new() { Encoding = "37" }
                ),
            "36"
        );

    [Fact]
    public void A_wrong_length_that_divides_the_size_is_still_seen() =>
        Fails(
            CobolError.FormatMismatch,
            () => Read(Latin1(string.Concat(Enumerable.Repeat("ann  001a   ", 100))), Layout),
            "would fit: 12"
        );

    [Fact]
    public void Lines_or_fixed_in_doubt_is_refused() =>
        Fails(CobolError.AmbiguousFormat, () => Read(Latin1("ab\ncd\nef"), "01 R PIC X(4)."), "-RecordFormat");

    [Theory]
    [InlineData("utf-8", "José 001a \nZoë  022  \n")]
    [InlineData("utf-8", "José001a \nZoë 022  \n")]
    [InlineData("utf-8", "José 001a\nZoë  022\n")]
    [InlineData("utf-16", "\uFEFFJosé 001a\r\nZoë  022\r\n")]
    [InlineData("utf-16BE", "\uFEFFJosé 001a\nZoë  022\n")]
    [InlineData("latin1", "José 001a\nZoë  022\n")]
    public void Accents_never_shift_later_fields(string encoding, string text)
    {
        byte[] bytes = Encoding.GetEncoding(encoding).GetBytes(text);
        Assert.StartsWith("José|1|a;Zoë|22|", Read(bytes, Layout));
        Assert.Equal(bytes, Rewrite(bytes, Layout));
    }

    [Fact]
    public void Widths_that_no_number_settles_must_be_stated()
    {
        const string Texts = "01 R. 05 NAME PIC X(5). 05 NOTE PIC X(5).";
        byte[] bytes = Encoding.UTF8.GetBytes("José a\nZoë  b\n");
        Fails(CobolError.AmbiguousFormat, () => Read(bytes, Texts), "-WidthUnit");
        Assert.Equal("José|a;Zoë|b", Read(bytes, Texts, new() { WidthUnit = WidthUnit.Characters }));
        Assert.Equal(CobolError.AmbiguousFormat, Assert.Single(Check(bytes, Texts).Problems).Error);
    }

    [Fact]
    public void A_late_accent_is_seen_by_reading_and_by_converting()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(
            string.Concat(Enumerable.Repeat("ann  001ab\n", 60_000)) + "José 001ab\n"
        );
        Assert.EndsWith(";José|1|ab", Read(bytes, Layout));
        Files.FileConverter.Convert(
            PathOf("data"),
            Converting(CobolLayout.Parse(Layout), "INSPECT QTY REPLACING ALL '1' BY '2'"),
            _ => { }
        );
        Assert.EndsWith("ann  002ab\nJosé 002ab\n", File.ReadAllText(PathOf("converted")));
    }

    [Fact]
    public void The_wrong_family_of_code_page_is_named()
    {
        Fails(CobolError.EncodingMismatch, () => Read(Ebcdic("ann  001a "), Layout), "-Encoding IBM037");
        Fails(
            CobolError.EncodingMismatch,
            () => Read(Latin1("ann  001a "), Layout, new() { Encoding = "37" }),
            "ASCII"
        );
        Assert.Equal(
            Both,
            Read([.. Ebcdic("ann  001a"), 0x15, .. Ebcdic("bob  022"), 0x25], Layout, new() { Encoding = "1047" })
        );
    }

    [Fact]
    public void Packed_fields_ruined_in_transfer_are_named()
    {
        byte[] translated = Latin1(Text.CodePage.Ibm037.Decode([.. Ebcdic("ann  "), 0x00, 0x45, 0x6D]));
        Fails(
            CobolError.NotNumeric,
            () =>
                _ = CobolFile
                    .Read(Save(translated), CobolLayout.Parse("01 R. 05 A PIC X(5). 05 N PIC S9(5) COMP-3."))
                    .ToList(),
            "ruined by a text-mode transfer"
        );
    }
}
