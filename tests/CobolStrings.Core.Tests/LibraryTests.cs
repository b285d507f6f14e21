namespace CobolStrings.Tests;

/// <summary>Members of the public classes that the cmdlets do not use.</summary>
public class LibraryTests
{
    [Fact]
    public void A_result_describes_its_UNSTRING()
    {
        var layout = CobolLayout.Parse("01 S PIC X(8). 01 A PIC X. 01 B PIC X(3).");
        CobolResult result = CobolStatement.Compile("UNSTRING S DELIMITED ',' INTO A B", layout).Run("ab,c,d");
        Assert.Equal((6, true), (result.Pointer, result.Overflow));
        Assert.Equal(2, result.Parts.Count);
        Assert.Equal(["A"], result.Truncated);
    }

    [Fact]
    public void Long_numbers_are_ordered_and_hashed_by_value()
    {
        static CobolDecimal Of(string picture, string value) =>
            (CobolDecimal)Run($"01 N PIC {picture}.", $"MOVE {value} TO N").Record.GetValue("N");
        CobolDecimal one = Of("9(31)V9", "1");
        CobolDecimal same = Of("9(31)V99", "1");
        CobolDecimal more = Of("9(31)V99", "1.5");
        Assert.True(more > one && more >= one && one <= same && one != more);
        Assert.Equal(2, new HashSet<object> { one, same, more }.Count);
        Assert.Equal(one, new object[] { more, one }.Min());
    }
}
