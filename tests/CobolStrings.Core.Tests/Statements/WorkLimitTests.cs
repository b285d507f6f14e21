namespace CobolStrings.Tests;

public class WorkLimitTests
{
    private const string Wide =
        "01 A PIC X(4000000). 01 B PIC X(4000000). 01 N PIC 9(9). 01 P PIC 9(9). 01 W PIC X(9).";

    [Theory]
    [InlineData("MOVE A TO B")]
    [InlineData("MOVE ALL 'xy' TO B")]
    [InlineData("INITIALIZE B")]
    [InlineData("IF A = B CONTINUE END-IF")]
    [InlineData("IF A IS ALPHABETIC CONTINUE END-IF")]
    [InlineData("INSPECT A TALLYING P FOR ALL 'x' ALL 'y'")]
    [InlineData("INSPECT A CONVERTING 'ab' TO 'cd'")]
    [InlineData("INSPECT W CONVERTING A TO B")]
    [InlineData("INSPECT W REPLACING ALL A BY B")]
    [InlineData("UNSTRING A DELIMITED BY ' ' OR ',' INTO W")]
    [InlineData("STRING A DELIMITED BY SIZE INTO B")]
    [InlineData("MOVE FUNCTION REVERSE(A) TO W")]
    public void An_endless_loop_over_a_wide_item_is_stopped_for_its_work(string body) =>
        Fails(CobolError.LimitExceeded, () => Run(Wide, $"PERFORM UNTIL N = 1 {body} END-PERFORM"), "work of PERFORM");

    [Fact]
    public void A_long_loop_that_walks_through_a_wide_item_is_within_the_limit()
    {
        const string statement = """
            MOVE ALL 'abc,' TO A. MOVE 1 TO P.
            PERFORM UNTIL P > 4000000 OR A(P:) = SPACES
                UNSTRING A DELIMITED BY ',' INTO W WITH POINTER P TALLYING IN N
            END-PERFORM
            """;
        Assert.Equal("1000000", $"{Run(Wide, statement).Fields["N"]}");
    }

    [Fact]
    public void Wide_lines_of_display_are_limited_by_their_characters() =>
        Fails(
            CobolError.LimitExceeded,
            () => Run(Wide, "PERFORM 100 TIMES DISPLAY A END-PERFORM"),
            "characters displayed"
        );

    [Fact]
    public void A_cache_starts_again_when_its_values_hold_too_much()
    {
        var cache = new BoundedCache<string, string>(100, _ => 200 << 20);
        Array.ForEach(["a", "b", "c"], key => cache.Keep(key, key));
        Assert.Null(cache.Find("a"));
        Assert.Equal("c", cache.Find("c"));
    }
}
