using CobolStrings.Files;
using CobolStrings.Records;

namespace CobolStrings.Tests;

/// <summary>
/// Records that end where a prefix or their own fields say, and files with bytes around them.
/// </summary>
public class PrefixTests : FileTest
{
    private const string Word = "01 R. 05 W PIC X(3).";
    private const string Counted = "01 R. 05 N PIC 9. 05 T PIC X OCCURS 0 TO 3 DEPENDING N.";
    private const string Typed = "01 R. 05 K PIC X. 05 A PIC XXX. 05 B REDEFINES A PIC X.";

    private static readonly Dictionary<string, (string Layout, CobolFileOptions Options)> Readings = new()
    {
        ["little"] = (Word, new() { Prefix = new(4, 2, 2, PrefixForm.LittleEndian) }),
        ["itself"] = (Word, new() { Prefix = new(2, Adjust: -2) }),
        ["digits"] = (Word, new() { Prefix = new(3, 1, 2, PrefixForm.Digits) }),
        ["wide"] = (Word, new() { Prefix = new(8, 0, 8) }),
        ["fujitsu"] = (Word, new() { RecordFormat = RecordFormat.FujitsuVariable }),
        ["vb"] = (Word, new() { RecordFormat = RecordFormat.VB }),
        ["count"] = (Counted, new() { RecordFormat = RecordFormat.Unframed }),
        ["type"] = (
            Typed,
            new()
            {
                RecordFormat = RecordFormat.Unframed,
                SelectBy = ["K"],
                Variants = [(["a"], ["A"]), (["b"], ["B"])],
            }
        ),
        ["field"] = ("01 R. 05 L PIC 9. 05 W PIC X(3).", new() { LengthBy = "L + 1" }),
    };

    [Theory]
    [InlineData("little", "07000200 6162 00000300 636465", "ab;cde")]
    [InlineData("itself", "0005 616263 0003 64", "abc;d")]
    [InlineData("digits", "582032 6162 003031 63", "ab;c")]
    [InlineData("fujitsu", "02000000 6162 02000000 01000000 63 01000000", "ab;c")]
    [InlineData("vb", "00060000 6162 00050000 63", "ab;c")]
    [InlineData("vb", "000F0000 00060000 6162 00050000 63", "ab;c")]
    [InlineData("count", "3161 30 33626364", "1|a||;0|||;3|b|c|d")]
    [InlineData("type", "6278 61787978 6279", "b|x;a|xyx;b|y")]
    [InlineData("field", "326162 30 33636420", "2|ab;0|;3|cd")]
    public void Records_are_read_written_back_and_converted(string reading, string hex, string expected)
    {
        (string layout, CobolFileOptions options) = Readings[reading];
        Assert.Equal(expected, Read(Hex(hex), layout, options));
        Assert.Equal(Hex(hex), Rewrite(Hex(hex), layout, options));
        FileConverter.Convert(PathOf("data"), Converting(CobolLayout.Parse(layout), "CONTINUE", options), _ => { });
        Assert.Equal(Hex(hex), File.ReadAllBytes(PathOf("converted")));

        CobolFileOptions ebcdic = options.Copy();
        ebcdic.Encoding = "37";
        Assert.Equal(expected, Read(Rewrite(Hex(hex), layout, options, new() { Encoding = "37" }), layout, ebcdic));
    }

    [Theory]
    [InlineData("little", "00000100 61 00000000 00000000", CobolError.FormatMismatch, "offset 5")]
    [InlineData("itself", "0001 6162", CobolError.FormatMismatch, "length of 1 or more")]
    [InlineData("wide", "FFFFFFFFFFFFFFFF 61", CobolError.LimitExceeded, "offset 0")]
    [InlineData("fujitsu", "02000000 6162 03000000", CobolError.FormatMismatch, "not the one before")]
    [InlineData("count", "3161 39 61", CobolError.OutOfRange, "offset 2")]
    [InlineData("type", "6278 7A78", CobolError.UnknownVariant, "offset 2")]
    [InlineData("field", "3161 78", CobolError.NotNumeric, "offset 2")]
    public void A_length_that_cannot_be_is_an_error(string reading, string hex, CobolError error, string place) =>
        Fails(error, () => Read(Hex(hex), Readings[reading].Layout, Readings[reading].Options), place);

    [Fact]
    public void A_last_record_that_is_cut_short_is_a_bad_record() =>
        Assert.Equal("1|a||;!RecordTooShort", Read(Hex("3161 3361"), Counted, Readings["count"].Options));

    [Fact]
    public void Data_past_the_length_field_is_not_dropped() =>
        Fails(CobolError.RecordTooLong, () =>
            Export(CobolLayout.Parse(Readings["field"].Layout), Readings["field"].Options, ["L", "W"], [1, "abc"])
        );

    [Fact]
    public void Unframed_records_cross_blocks_and_take_more()
    {
        Save(Latin1(Repeat("1a3bcd", 100_000)));
        Assert.EndsWith(
            "3|b|c|d;1|z||",
            Read(Append(Counted, Readings["count"].Options, ["N", "T(1)"], 1, "z"), Counted, Readings["count"].Options)
        );
    }

    [Fact]
    public void A_prefix_is_not_read_as_fixed_records_and_the_error_gives_it()
    {
        byte[] bytes = Hex(Repeat("0004 61626364", 6));
        Fails(CobolError.FormatMismatch, () => Read(bytes, "01 R PIC X(4)."), "Use -Prefix @{ Size = 2;");
        Assert.DoesNotContain(
            "Fixed",
            Fails(CobolError.FormatMismatch, () =>
                Read(bytes, "01 R PIC X(4).", new() { RecordFormat = RecordFormat.Variable })
            ).Message
        );
    }

    [Fact]
    public void What_is_passed_over_can_be_kept()
    {
        var options = new CobolFileOptions
        {
            SkipBytes = 2,
            SkipLastBytes = 1,
            SkipLast = 1,
            Where = "W NOT = 'bbb'",
        };
        byte[] bytes = Latin1("HDaaabbbcccendT");
        Assert.Equal("aaa;ccc", Read(bytes, Word, options));
        Assert.Equal(8, CobolFile.Read(PathOf("data"), CobolLayout.Parse(Word), options).Last().GetSource().Offset);
        ConvertRequest request = Converting(CobolLayout.Parse(Word), "MOVE '!' TO W(1:1)", options) with
        {
            KeepsSkipped = true,
        };
        Assert.Equal(2, FileConverter.Convert(PathOf("data"), request, _ => { }).Records);
        Assert.Equal("HD!aabbb!ccendT", File.ReadAllText(PathOf("converted")));
    }

    [Fact]
    public void Lines_and_blocks_are_written_as_asked()
    {
        byte[] Written(CobolFileOptions options) => Export(CobolLayout.Parse(Word), options, ["W"], ["a"], ["b"]);
        Assert.Equal(Latin1("a  \r\nb  \r\n"), Written(new() { LineEnding = LineEnding.CRLF, NoTrim = true }));
        Assert.Equal(Latin1("a    \nb    \n"), Written(new() { LineEnding = LineEnding.LF, RecordLength = 5 }));
        Assert.Equal(Hex("000B0000 00070000 612020 000B0000 00070000 622020"), Written(new() { BlockSize = 17 }));
        Assert.Equal(
            "a;b",
            Read(Written(new() { BlockSize = 10 }), Word, new() { RecordFormat = RecordFormat.Blocked })
        );
    }

    [CobcFact]
    public void Each_kind_of_file_that_cobc_writes_is_read()
    {
        const string Record = "01 R. 05 K PIC 9. 05 T PIC X OCCURS 1 TO 3 DEPENDING ON K.";
        byte[] Theirs(string organization, string variable, string value)
        {
            GnuCobol.Run(
                Folder,
                "FILE SECTION. FD F RECORD VARYING FROM 2 TO 4.\n" + Record,
                "OPEN OUTPUT F MOVE 1 TO K MOVE '1a' TO R WRITE R\nMOVE 3 TO K MOVE X'33620A63' TO R WRITE R CLOSE F.",
                $"ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.\nSELECT F ASSIGN TO 'theirs' ORGANIZATION {organization}.",
                $"{variable}={value}"
            );
            return File.ReadAllBytes(PathOf("theirs"));
        }
        RecordPrefix[] prefixes = [new(), new(Width: 4), new(Width: 4, Form: PrefixForm.LittleEndian), new(Size: 2)];
        for (int format = 0; format < prefixes.Length; format++)
        {
            Assert.Equal(
                "1|a||;3|b|\n|c",
                Read(
                    Theirs("SEQUENTIAL", "COB_VARSEQ_FORMAT", $"{format}"),
                    Record,
                    new() { Prefix = prefixes[format] }
                )
            );
        }
        Assert.Equal("1|a||;3|b|\n|c", Read(Theirs("LINE SEQUENTIAL", "COB_LS_NULLS", "true"), Record));
    }
}
