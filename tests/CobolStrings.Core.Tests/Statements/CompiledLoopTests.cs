using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>What compiled code assumes about a loop's counters and pointers.</summary>
public class CompiledLoopTests : EnginesTest
{
    // Compiled code drops the checks that a counter's course makes needless, so it must know where that ends.
    [Theory]
    [InlineData("99", "1 BY 1 UNTIL N > 9", "S(N:1)")]
    [InlineData("99", "1 BY 1 UNTIL N > 10", "S(N:1)")]
    [InlineData("99", "1 BY 1 UNTIL N > 9", "S(N + 1:1)")]
    [InlineData("99", "1 BY 1 UNTIL N > 9", "S(N - 1:1)")]
    [InlineData("99", "1 BY 1 UNTIL N > 9", "S(N:2)")]
    [InlineData("99", "1 BY 1 UNTIL N > 9", "S(9 - N:1)")]
    [InlineData("99", "0 BY 1 UNTIL N > 9", "T(N)")]
    [InlineData("99", "2 BY 4 UNTIL N = 14", "T(N)")]
    [InlineData("99", "1 BY 2 UNTIL N = 8", "T(N)")]
    [InlineData("99", "1 BY 1 UNTIL S(N:1) = '?' OR N > 9", "T(N)")]
    [InlineData("99", "1 BY 1 UNTIL N > 9 OR S(N:1) = 'e'", "T(N)")]
    [InlineData("99", "1 BY 1 UNTIL N > 9 AND R = '?'", "T(N)")]
    [InlineData("99", "1 BY 1 UNTIL N > 9 ADD 1 TO N", "T(N)")]
    [InlineData("99", "1 BY 1 UNTIL N > 9 AFTER K FROM D(N) BY 1 UNTIL K > 1", "T(N)")]
    [InlineData("9", "1 BY 1 UNTIL N > 9", "T(N)")]
    [InlineData("9", "11 BY -1 UNTIL N < 3", "T(N - 2)")]
    [InlineData("9", "9 BY -2 UNTIL N < 1", "T(N - 0)")]
    [InlineData("S9 COMP", "9 BY -1 UNTIL N < 1", "T(N)")]
    [InlineData("S9 COMP-3", "9 BY -1 UNTIL N < 0", "T(N)")]
    [InlineData("S9", "-4 BY 1 UNTIL N >= 5", "T(N + 5)")]
    [InlineData("S9", "-5 BY 1 UNTIL N >= 5", "T(N + 5)")]
    public void A_counted_loop_stops_where_the_plain_engine_does(string picture, string course, string operand)
    {
        var layout = CobolLayout.Parse(
            "01 W. 05 S PIC X(9). 05 T REDEFINES S PIC X OCCURS 9. 05 R PIC XX. "
                + $"05 D PIC 9 OCCURS 9. 05 N PIC {picture}. 05 K PIC 9. 05 L PIC 99."
        );
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Fixed };
        Export(layout, options, ["S", "L"], ["abcdefghi", 0]);
        string loop =
            $"PERFORM VARYING N FROM {course} MOVE {operand} TO R ADD 1 TO L IF L > 20 EXIT PERFORM END-IF END-PERFORM";

        AssertEnginesAgree(layout, loop, options, CobolDialect.Default);

        Assert.NotEqual(Content("exported"), Content("converted"));
    }

    [Fact]
    public void An_inner_counter_is_checked_again_after_its_loop()
    {
        var layout = CobolLayout.Parse("01 W. 05 S PIC X(9). 05 R PIC X. 05 N PIC 99.");
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Fixed };
        Export(layout, options, ["S"], ["abcdefghi"]);
        const string Inner = "PERFORM VARYING N FROM 1 BY 1 UNTIL N > 9 CONTINUE END-PERFORM";

        AssertEnginesAgree(
            layout,
            $"PERFORM 2 TIMES {Inner} MOVE S(N:1) TO R END-PERFORM",
            options,
            CobolDialect.Default
        );

        Assert.Equal(Content("exported"), Content("rejects"));
    }

    [Theory]
    [InlineData("1 BY 1 UNTIL N > 200", 49_000, 0)]
    [InlineData("1 BY 1 UNTIL N > 200", 50_000, 1)]
    [InlineData("900 BY -3 UNTIL N < 1 OR N = 300", 49_000, 0)]
    [InlineData("900 BY -3 UNTIL N < 1 OR N = 300", 50_000, 1)]
    [InlineData("700 BY -3 UNTIL N < 1 OR N = 100", 49_000, 0)]
    [InlineData("700 BY -3 UNTIL N < 1 OR N = 100", 50_000, 1)]
    public void The_turns_of_a_counted_loop_count_towards_the_limit(string course, int times, int rejected)
    {
        string loops = $"PERFORM {times} TIMES PERFORM VARYING N FROM {course} CONTINUE END-PERFORM END-PERFORM";
        ConvertRequest request = Converting(CobolLayout.Parse("01 R PIC X. 01 N PIC S999."), loops);
        request = request with { Statement = request.Statement with { CompilesAfter = 0 }, RejectPath = PathOf("r") };

        Assert.Equal(rejected, FileConverter.Convert(Save(Latin1("a")), request, _ => { }).Rejected);
    }

    [Theory]
    [InlineData("9")]
    [InlineData("S9 COMP")]
    [InlineData("9 COMP-3")]
    public void A_loop_sees_what_the_interpreter_stored_in_a_pointer(string picture)
    {
        var layout = CobolLayout.Parse($"01 W. 05 S PIC X(14). 05 R PIC X(4). 05 P PIC {picture}. 05 T PIC 9(4).");
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Fixed };
        Export(layout, options, ["S", "P", "T"], ["ab,cde,fgh,i,j", 1, 0]);
        const string Loop = "PERFORM 5 TIMES UNSTRING S DELIMITED BY ',' INTO R WITH POINTER P ADD P TO T END-PERFORM";

        AssertEnginesAgree(layout, Loop, options, CobolDialect.Default);

        Assert.NotEqual(Content("exported"), Content("converted"));
    }
}
