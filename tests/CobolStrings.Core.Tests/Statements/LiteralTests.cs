namespace CobolStrings.Tests;

/// <summary>A literal means the same in a statement and in a VALUE clause.</summary>
public class LiteralTests
{
    [Theory]
    [InlineData("'a' & X'62' & 'c'", "abc   ")]
    [InlineData("ZERO & 'a' & QUOTE & SPACE & LOW-VALUE & HIGH-VALUE", "0a\" \0\u00FF")]
    [InlineData("ALL 'a' & 'b'", "ababab")]
    [InlineData("ALL ZERO & 'b'", "0b0b0b")]
    [InlineData("'a' & ALL 'b' & ALL ZERO", "ab0   ")]
    [InlineData("ALL QUOTES", "\"\"\"\"\"\"")]
    public void It_gives_its_characters(string literal, string expected)
    {
        Assert.Equal(expected, Run("01 S PIC X(6).", $"MOVE {literal} TO S").TextOf("S"));
        Assert.Equal(expected, Run($"01 S PIC X(6) VALUE {literal}.", "MOVE S TO T").TextOf("S"));
    }

    [Fact]
    public void A_VALUE_may_repeat_a_constant() =>
        Assert.Equal("xyxyx", Run("78 PAIR VALUE 'x' & 'y'. 01 S PIC X(5) VALUE ALL PAIR.", "MOVE S TO T").TextOf("S"));

    [Fact]
    public void An_H_literal_is_a_number() =>
        Assert.Equal("255", Run("01 N PIC 999.", "MOVE H'FF' TO N").NumberOf("N"));

    [Theory]
    [InlineData("'a' & 1")]
    [InlineData("1 & 'a'")]
    [InlineData("'a' & H'41'")]
    public void A_joined_number_has_the_error_ids_of_the_releases(string literal)
    {
        Fails(CobolError.SyntaxError, () => Run("01 S PIC X(6).", $"MOVE {literal} TO S"), "in quotes");
        Fails(CobolError.InvalidOperand, () => Run($"01 S PIC X(6) VALUE {literal}.", "MOVE S TO T"), "in quotes");
    }

    [Theory]
    [InlineData("'a' & N'b'", CobolError.InvalidOperand, "one class")]
    [InlineData("SPACE & ZERO & N'b' & 'a'", CobolError.InvalidOperand, "one class")]
    [InlineData("H'1G'", CobolError.SyntaxError, "0-9 and A-F")]
    public void A_wrong_one_is_refused(string literal, CobolError error, string advice)
    {
        Fails(error, () => Run("01 S PIC X(6).", $"MOVE {literal} TO S"), advice);
        Fails(error, () => Run($"01 S PIC X(6) VALUE {literal}.", "MOVE S TO T"), advice);
    }
}
