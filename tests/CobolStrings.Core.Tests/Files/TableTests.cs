namespace CobolStrings.Tests;

public class TableTests : FileTest
{
    private const string Trailer = "01 R. 05 K PIC 9. 05 T PIC XX OCCURS 0 TO 3 DEPENDING ON K. 05 Z PIC X(3).";
    private const string Nested =
        "01 R. 05 K PIC 9. 05 G OCCURS 1 TO 2 DEPENDING ON K. 10 M PIC 9. 10 T PIC X OCCURS 0 TO 2 DEPENDING ON M. "
        + "05 J PIC 9. 05 U PIC X OCCURS 2 DEPENDING ON J.";

    [Theory]
    [InlineData(Trailer, "1aaEND\n3aabbccEND\n0END\n", "1|aa|||END;3|aa|bb|cc|END;0||||END")]
    [InlineData(Trailer, "1aaEND    3aabbccEND", "1|aa|||END;3|aa|bb|cc|END")]
    [InlineData(Trailer, "1aa    END3aabbccEND", "1|aa|||END;3|aa|bb|cc|END")]
    [InlineData(Trailer, "4aabbccEND1aaEND    ", "!OutOfRange;1|aa|||END")]
    [InlineData(Nested, "21a2bc1z\n102yz\n", "2|1|a||2|b|c|1|z|;1|0||||||2|y|z")]
    public void Tables_follow_their_counts(string layout, string text, string expected)
    {
        Assert.Equal(expected, Read(Latin1(text), layout));
        if (!expected.Contains('!'))
            Assert.Equal(Latin1(text), Rewrite(Latin1(text), layout));
    }

    [Fact]
    public void A_cursor_finds_what_a_walk_from_the_start_finds()
    {
        const string Layout =
            "01 R. 05 K PIC 9. 05 G OCCURS 0 TO 4 DEPENDING K. 10 M PIC 9. 10 H OCCURS 0 TO 4 DEPENDING M. "
            + "15 C PIC 9. 15 T PIC 9 OCCURS 0 TO 4 DEPENDING C. 15 V PIC 9 OCCURS 0 TO 4 DEPENDING M. 10 E PIC 9. "
            + "05 J PIC 9. 05 U PIC 9 OCCURS 4 DEPENDING J. 05 Z PIC 9.";
        var random = new Random(7);
        for (int i = 0; i < 200; i++)
        {
            Data.Item root = CobolLayout
                .Parse(Layout)
                .Map(new(Text.CodePage.Latin1, IsText: false, CobolDialect.Default, Slides: i % 2 == 0))
                .Roots[0];
            byte[] record = random.GetItems("01234"u8, root.Extent);
            Data.Field[] fields = [.. root.Tree().SelectMany(item => Data.Field.Occurrences(item, []))];
            random.Shuffle(fields);
            Data.TableCursor cursor = Data.TableCursor.For(root);
            string Place(Data.Field field, Data.TableCursor from) =>
                field.Locate(record, 0, out int offset, out int size, from) ? $"{field} {offset}+{size}" : "";
            Assert.Equal(fields.Select(field => Place(field, null)), fields.Select(field => Place(field, cursor)));
        }
    }

    [Fact]
    public void Records_that_do_not_show_where_items_lie_are_refused()
    {
        byte[] bytes = Latin1("1aaxxyyEND");
        Fails(CobolError.AmbiguousFormat, () => Read(bytes, Trailer), "-OccursLayout");
        Assert.Equal("1|aa|||END", Read(bytes, Trailer, new() { OccursLayout = OccursLayout.Full }));
    }

    [Fact]
    public void A_record_shorter_than_its_count_calls_for_is_refused() =>
        Assert.Equal(
            "!RecordTooShort",
            Read([0, 7, 0, 0, .. Latin1("3aa")], Trailer, new() { RecordFormat = RecordFormat.Variable })
        );

    [Fact]
    public void Setting_a_count_moves_what_follows_and_changes_the_length()
    {
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Variable };
        CobolRecord record = CobolFile
            .Read(Save([0, 10, 0, 0, .. Latin1("1aaEND")]), CobolLayout.Parse(Trailer), options)
            .Single();
        Fails(CobolError.OutOfRange, () => record["T(2)"] = "bb", "Raise K");
        record["K"] = 2;
        record["T(2)"] = "bb";
        CobolFile.Write(PathOf("out"), [record]);
        Assert.Equal([0, 12, 0, 0, .. Latin1("2aabbEND")], File.ReadAllBytes(PathOf("out")));
    }
}
