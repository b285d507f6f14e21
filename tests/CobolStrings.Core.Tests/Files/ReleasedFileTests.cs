namespace CobolStrings.Tests;

/// <summary>Bytes that release 1.0.0 wrote, opened as docs/upgrading.md says.</summary>
public class ReleasedFileTests : FileTest
{
    [Theory]
    [InlineData(CobolDialect.MicroFocus, "PIC S9(4) COMP SYNC", "61200007")]
    [InlineData(CobolDialect.Ibm, "PIC S9(18) COMP SYNC", "61202020202020200000000000000007")]
    [InlineData(CobolDialect.NonStop, "PIC S9(4) COMP", "610007")]
    [InlineData(CobolDialect.AcuCobol, "COMP-1", "610000E040")]
    [InlineData(CobolDialect.GnuCobol, "PIC X(3) COMP-5", "61070000")]
    [InlineData(CobolDialect.Ibm, "PROCEDURE-POINTER", "6107000000")]
    [InlineData(CobolDialect.GnuCobol, "PIC S9(7) COMP-X", "6100000007")]
    [InlineData(CobolDialect.NonStop, "COMP-2", "610000000000001C40")]
    [InlineData(CobolDialect.NonStop, "POINTER", "6107000000")]
    [InlineData(CobolDialect.NonStop, "INDEX", "6107000000")]
    public void Its_storage_opens_with_LegacyStorage(CobolDialect dialect, string kind, string hex)
    {
        var options = new CobolFileOptions { Dialect = dialect, LegacyStorage = true };
        Assert.Equal("a|7", Read(Hex(hex), Layout(kind), options));
        Assert.Equal(Hex(hex), Rewrite(Hex(hex), Layout(kind), options));

        byte[] updated = Rewrite(Hex(hex), Layout(kind), options, new() { Dialect = dialect });
        Assert.Equal("a|7", Read(updated, Layout(kind), dialect: dialect));
    }

    [Theory]
    [InlineData("FLOAT")]
    [InlineData("FLOAT-SHORT")]
    public void Its_floats_open_as_they_are_where_COMP_1_is_an_integer(string usage) =>
        Assert.Equal("a|7", Read(Hex("610000E040"), Layout(usage), dialect: CobolDialect.AcuCobol));

    [Fact]
    public void Its_lines_that_start_like_descriptors_open_when_their_length_is_given()
    {
        const string Counted = "01 R. 05 B PIC 9(4) COMP. 05 Z PIC 9(4) COMP. 05 A PIC X(8).";
        byte[] bytes = Hex("000900004E414D450A 000B00004E414D4530310A 00070000414C0A 00080000424F420A");
        Fails(CobolError.FormatMismatch, () => Read(bytes, Counted, new() { RecordFormat = RecordFormat.Line }));
        Assert.Equal(
            "9|0|NAME;11|0|NAME01;7|0|AL;8|0|BOB",
            Read(bytes, Counted, new() { RecordFormat = RecordFormat.Line, RecordLength = 12 })
        );
    }

    [Fact]
    public void Its_lines_open()
    {
        Assert.Equal(
            "a|32",
            Read(Hex("61000A"), Layout("PIC 9(4) COMP"), new() { RecordFormat = RecordFormat.Line, PadLines = true })
        );
        Assert.Equal(
            "a|7",
            Read(
                Hex("6100070A"),
                Layout("PIC 9(4) COMP"),
                new()
                {
                    RecordFormat = RecordFormat.Line,
                    Dialect = CobolDialect.MicroFocus,
                    LineEscapes = LineEscapes.None,
                }
            )
        );
        Assert.Equal(
            "a|987",
            Read(
                Hex("61C2987C0A"),
                Layout("PIC S999 COMP-3"),
                new()
                {
                    RecordFormat = RecordFormat.Line,
                    Encoding = "utf8",
                    WidthUnit = WidthUnit.Characters,
                }
            )
        );
    }

    [Fact]
    public void Its_short_Micro_Focus_records_open_as_they_are() =>
        Assert.Equal(
            "a|7;b|8",
            Read(
                Hex(
                    "307E000000000000000000000000000000000000000000000000000000000000"
                        + "00000000003E0001000000000000000001000000000000000002000000010000"
                        + "0000000000000000000000000000000000000000000000000000000000000000"
                        + "0000000000000000000000000000000000000000000000000000000000000000"
                        + "4002613740026238"
                ),
                Layout("PIC 9"),
                new() { RecordFormat = RecordFormat.MicroFocusVariable }
            )
        );

    [Theory]
    [InlineData("0008000061003700", RecordFormat.Variable, "utf-16LE", "a|7")]
    [InlineData("56F7", RecordFormat.Fixed, "20420", "\uFE8D|7")]
    public void Its_pages_open_under_their_other_names(string hex, RecordFormat format, string encoding, string row) =>
        Assert.Equal(row, Read(Hex(hex), Layout("PIC 9"), new() { RecordFormat = format, Encoding = encoding }));

    [Fact]
    public void Its_Latin1_that_looks_like_UTF8_opens_when_named() =>
        Assert.Equal(
            "Ã©7",
            Read(
                Hex("00070000C3A937"),
                "01 A PIC XXX.",
                new() { RecordFormat = RecordFormat.Variable, Encoding = "latin1" }
            )
        );

    [Fact]
    public void Its_records_past_the_limit_of_an_RDW_open_as_they_are()
    {
        byte[] bytes = [.. Hex("9C440000"), .. Latin1(new string('x', 40_000))];
        Assert.Equal(bytes, Rewrite(bytes, "01 A PIC X(40000).", new() { RecordFormat = RecordFormat.Variable }));
    }

    private static string Layout(string kind) => $"01 R. 05 A PIC X. 05 B {kind}.";
}
