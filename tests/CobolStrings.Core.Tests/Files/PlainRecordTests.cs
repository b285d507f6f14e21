using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>Records that take the short way through a conversion end as those that take the general one.</summary>
public class PlainRecordTests : FileTest
{
    private static readonly CobolLayout Layout = CobolLayout.Parse(
        "01 R. 05 N PIC 9. 05 S PIC X(5). 01 O. 05 A PIC XX. 05 B PIC XX. 05 K PIC 9 VALUE 4."
    );

    [Theory]
    [InlineData("MOVE S TO A ADD 1 TO K", RecordFormat.Fixed)]
    [InlineData("MOVE S(N:1) TO A", RecordFormat.Fixed)]
    [InlineData("UNSTRING S DELIMITED BY ',' INTO A B", RecordFormat.Fixed)]
    [InlineData("INSPECT S TALLYING K FOR ALL 'a' MOVE S(N:1) TO B", RecordFormat.Fixed)]
    [InlineData("UNSTRING S DELIMITED BY ',' INTO A B MOVE S(N:1) TO B", RecordFormat.Line)]
    public void Output_rejects_and_totals_are_the_same_either_way(string statement, RecordFormat format)
    {
        var random = new Random(1);
        string Record()
        {
            string text = random.Next(1, 200) == 1 ? "9" : $"{random.Next(1, 6)}";
            text += new string(random.GetItems<char>("aab, ", 5));
            return format == RecordFormat.Line ? text.TrimEnd() + "\n" : text;
        }
        string source = Save(Latin1(string.Concat(Enumerable.Range(0, 100_000).Select(_ => Record())) + "1a"));
        string Outcome(string where)
        {
            ConvertRequest request = Converting(Layout, statement, new() { RecordFormat = format, Where = where }) with
            {
                Output = new() { RecordName = "O", RecordFormat = RecordFormat.Fixed },
                RejectPath = PathOf("rejects"),
                Threads = 2,
            };
            ConvertTotals totals = FileConverter.Convert(source, request, _ => { });
            Assert.InRange(new FileInfo(PathOf("converted")).Length, 5 * 99_000, 5 * 100_001);
            return string.Join(
                "|",
                [
                    $"{totals.Records} {totals.Rejected} {totals.Overflows} {totals.Truncated}",
                    string.Join(",", totals.Tallies),
                    .. totals.Warnings(request.RejectPath),
                    File.ReadAllText(PathOf("rejects")),
                    File.ReadAllText(PathOf("converted")),
                ]
            );
        }

        Assert.Equal(Outcome(where: "1 = 1"), Outcome(where: null));
    }

    [Fact]
    public void A_fault_in_a_run_names_its_own_record()
    {
        string source = Save(Latin1(Repeat("1abcde", 70) + "9abcde" + Repeat("1abcde", 30)));

        var fault = Assert.Throws<CobolException>(() =>
            FileConverter.Convert(source, Converting(Layout, "MOVE S(N:1) TO A"), _ => { })
        );

        Assert.Equal(71, fault.RecordNumber);
    }

    [Fact]
    public void A_run_goes_on_where_it_stopped_to_empty_its_buffer()
    {
        const int Width = 100_000;
        var layout = CobolLayout.Parse($"01 R PIC X. 01 O PIC X({Width}).");
        byte[] letters = Latin1(Repeat("abcdefg", 20));
        ConvertRequest request = Converting(layout, "MOVE R TO O", new() { RecordFormat = RecordFormat.Fixed }) with
        {
            Output = new() { RecordName = "O" },
        };

        FileConverter.Convert(Save(letters), request, _ => { });

        Assert.Equal(letters, File.ReadAllBytes(PathOf("converted")).Chunk(Width).Select(record => record[0]));
    }
}
