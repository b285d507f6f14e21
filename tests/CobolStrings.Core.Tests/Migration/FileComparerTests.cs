using CobolStrings.Files;
using CobolStrings.Migration;

namespace CobolStrings.Tests;

public class FileComparerTests : FileTest
{
    private static readonly CobolLayout Layout = CobolLayout.Parse("01 R. 05 K PIC 9(3). 05 T PIC XX.");

    private readonly List<string> reported = [];

    [Fact]
    public void By_position_a_bad_record_keeps_its_place()
    {
        Assert.Equal(
            ["3 Changed T cc cx", "4 Added"],
            Compare("001aa\n002bb\n003cc\n", "001aa\n002bbTOO LONG\n003cx\n004dd\n")
        );
        Assert.Single(reported);
    }

    [Theory]
    [InlineData(1 << 20)]
    [InlineData(2000)]
    public void By_key_the_answer_is_the_same_in_any_memory(int memory)
    {
        string Lines(IEnumerable<int> keys, int changed) =>
            string.Concat(keys.Select(key => $"{key:000}{(key == changed ? "xx" : "aa")}\n"));
        string old = Lines([.. Enumerable.Range(1, 100), 7], changed: 0);
        string now = Lines([.. Enumerable.Range(2, 100).Reverse(), 9], changed: 50);
        Assert.Equal(["1 Removed", "101 Added", "50 Changed T aa xx"], Compare(old, now, ["K"], memory).Order());
        Assert.Equal(2, reported.Count(message => message.Contains("duplicate key")));
    }

    [Fact]
    public void Numbers_are_equal_by_value_across_layouts()
    {
        var wider = CobolLayout.Parse("01 R. 05 T PIC X(4). 05 K PIC 99V9. 05 EXTRA PIC X.");
        Assert.Equal(["2 Changed K 2 2.5"], Compare("001aa\n002bb\n", "aa  010x\nbb  025y\n", other: wider));
        Assert.Contains("EXTRA", Assert.Single(reported));
    }

    [Theory]
    [InlineData(
        "01 R. 05 K PIC 9. 05 FILLER PIC XX. 05 T PIC X.",
        "1abx\n2cdx\n3  x\n",
        "1abx\n2cex\n3 !x\n",
        "2 records"
    )]
    [InlineData(
        "01 R. 05 K PIC 9. 05 T PIC X OCCURS 0 TO 3 DEPENDING ON K.",
        "1abc\n",
        "1abd\n",
        "\"c\" against \"d\""
    )]
    public void Bytes_that_no_field_covers_are_named_in_a_warning(string layout, string old, string now, string said)
    {
        var both = CobolLayout.Parse(layout);
        Assert.Empty(Compare(old, now, own: both, other: both));
        Assert.Contains(said, Assert.Single(reported));
    }

    [Fact]
    public void Filler_is_alike_if_its_characters_or_its_bytes_are()
    {
        var layout = CobolLayout.Parse("01 R. 05 K PIC X. 05 FILLER PIC XX.");
        ReadRequest In(string page) => new(layout, new() { Encoding = page, RecordFormat = RecordFormat.Fixed });
        var request = new CompareRequest(In("37"), In("latin1"))
        {
            Report = fault => throw fault,
            Warn = reported.Add,
            Progress = _ => { },
        };
        string old = Save(Convert.FromHexString("C1C2C3" + "C1123C" + "C14040" + "C1C2C3"), "old");
        string now = Save(Convert.FromHexString("414243" + "41123C" + "412020" + "414244"), "new");
        Assert.Empty(new FileComparer(request).Compare(old, now));
        Assert.Contains("in 1 record. The first is record 4", Assert.Single(reported));
    }

    [Theory]
    [InlineData("Check -Encoding and -RecordFormat.", "Check -DifferenceEncoding and -DifferenceFormat.")]
    [InlineData("\"a -Encoding\" is bad.", "\"a -Encoding\" is bad.")]
    [InlineData("Give -Skip 1.", "Give -Skip 1. Note that -Skip would apply to both files.")]
    public void Hints_about_the_second_file_name_its_own_parameters(string hint, string reworded) =>
        Assert.Equal(reworded, SecondFileHints.Reworded(new CobolException(CobolError.InvalidInput, hint)).Message);

    private List<string> Compare(
        string old,
        string now,
        string[] keys = null,
        int memory = 1 << 20,
        CobolLayout other = null,
        CobolLayout own = null
    )
    {
        File.WriteAllText(PathOf("old"), old);
        File.WriteAllText(PathOf("new"), now);
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Line };
        var request = new CompareRequest(
            new ReadRequest(own ?? Layout, options),
            new ReadRequest(other ?? Layout, options)
        )
        {
            Keys = keys ?? [],
            MostHeld = memory,
            Report = fault => reported.Add(fault.Message),
            Warn = reported.Add,
            Progress = _ => { },
        };
        return
        [
            .. new FileComparer(request)
                .Compare(PathOf("old"), PathOf("new"))
                .Select(one =>
                    one.Field is null
                        ? $"{one.Key} {one.Kind}"
                        : FormattableString.Invariant(
                            $"{one.Key} {one.Kind} {one.Field} {one.Reference} {one.Difference}"
                        )
                ),
        ];
    }
}
