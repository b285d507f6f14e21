using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>A change of encoding never treats a number's bytes as text.</summary>
public class RecodingTests : FileTest
{
    [Theory]
    [InlineData("PIC S9(4) COMP")]
    [InlineData("PIC S9(4) COMP SYNC")]
    [InlineData("PIC S9(18) COMP SYNC")]
    [InlineData("PIC S99 COMP-5")]
    [InlineData("COMP-1")]
    [InlineData("PIC S99")]
    public void Values_survive_a_change_between_any_two_dialects(string kind)
    {
        string layout = $"01 R. 05 A PIC X. 05 B {kind}. 05 T OCCURS 2. 10 C PIC X. 10 D {kind}.";
        foreach (CobolDialect from in Enum.GetValues<CobolDialect>())
        {
            var reading = new CobolFileOptions { Dialect = from, RecordFormat = RecordFormat.Fixed };
            string[] names = ["A", "B", "C(1)", "D(1)", "C(2)", "D(2)"];
            byte[] bytes = Export(CobolLayout.Parse(layout, from), reading, names, ["a", -7, "b", 8, "c", 9]);
            foreach (CobolDialect to in Enum.GetValues<CobolDialect>())
            {
                var writing = new CobolFileOptions { Dialect = to, RecordFormat = RecordFormat.Fixed };
                string read = Read(Rewrite(bytes, layout, reading, writing), layout, writing);
                Assert.Equal($"{from} to {to}: a|-7|b|8|c|9", $"{from} to {to}: {read}");
            }
        }
    }

    private const string Redefined = "01 R. 05 K PIC X. 05 T PIC XXX. 05 P REDEFINES T PIC S9(5) COMP-3.";
    private const string TwoRecords = "01 R. 05 K PIC X. 05 T PIC XXX. 01 S. 05 L PIC X. 05 P PIC S9(5) COMP-3.";
    private static readonly CobolFileOptions Mainframe = new() { Encoding = "37" };
    private static readonly CobolFileOptions Ascii = new() { Encoding = "latin1" };

    [Theory]
    [InlineData(Redefined, "D7 12345C")]
    [InlineData(Redefined, "D7 45678C")]
    [InlineData(TwoRecords, "D7 00001C")]
    [InlineData("01 R. 05 K PIC X. 05 T PIC XX. 05 B REDEFINES T PIC 9(4) COMP-5.", "D7 4100")]
    [InlineData("01 R. 05 K PIC X. 05 P PIC S9(5) COMP-3. 05 T REDEFINES P PIC XXX.", "E3 C1C2C3")]
    public void Bytes_that_another_definition_explains_make_a_bad_record(string layout, string hex) =>
        Fails(CobolError.UnknownVariant, () => Rewrite(Hex(hex), layout, Mainframe, Ascii), "-SelectBy");

    [Theory]
    [InlineData(Redefined)]
    [InlineData(TwoRecords)]
    public void Text_and_low_values_there_are_converted(string layout) =>
        Assert.Equal(
            Latin1("TABCT\0\0\0TA\0\0"),
            Rewrite(Hex("E3 C1C2C3 E3 000000 E3 C10000"), layout, Mainframe, Ascii)
        );

    [Fact]
    public void Variants_settle_which_bytes_are_text()
    {
        var reading = new CobolFileOptions
        {
            Encoding = "37",
            SelectBy = ["K"],
            Variants = [(["T"], ["T"]), (["P"], ["P"])],
        };
        Assert.Equal(Hex("50 12345C 54 410943"), Rewrite(Hex("D7 12345C E3 C105C3"), Redefined, reading, Ascii));
    }

    [Fact]
    public void Packed_bytes_go_into_UTF8_lines_as_they_are() =>
        Assert.Equal(
            Hex("4142 90304C"),
            Rewrite(
                Hex("C1C2 90304C"),
                "01 R. 05 NM PIC XX. 05 AMT PIC S9(5) COMP-3.",
                Mainframe,
                new() { Encoding = "utf8", RecordFormat = RecordFormat.Line }
            )[..5]
        );

    [Fact]
    public void Short_Micro_Focus_records_take_eight_bytes()
    {
        var options = new CobolFileOptions { RecordFormat = RecordFormat.MicroFocusVariable };
        byte[] bytes = [.. MicroFocusFramer.NewFileHeader(5), .. Hex("4002 4142 20202020 4005 48454C4C4F 20")];
        Assert.Equal("AB;HELLO", Read(bytes, "01 A PIC X(5).", options));
        Assert.Equal(bytes, Rewrite(bytes, "01 A PIC X(5).", options));
        bytes[41] = 1;
        Fails(CobolError.FormatMismatch, () => Read(bytes, "01 A PIC X(5).", options), "compressed");
    }

    [Fact]
    public void Each_block_keeps_its_kind_of_descriptor_word()
    {
        string record = "000E0000" + Repeat("41", 10);
        byte[] bytes = Hex($"00120000{record} {0x80000004 + 14 * 2400:X8}{Repeat(record, 2400)} 00120000{record}");
        Assert.Equal(bytes, Rewrite(bytes, "01 A PIC X(10).", new() { RecordFormat = RecordFormat.Blocked }));
    }

    [Fact]
    public void A_new_RDW_counts_no_more_than_IBM_allows() =>
        Fails(
            CobolError.RecordTooLong,
            () =>
                Export(
                    CobolLayout.Parse("01 A PIC X(32757)."),
                    new() { RecordFormat = RecordFormat.Variable },
                    ["A"],
                    ["x"]
                ),
            "32756"
        );
}
