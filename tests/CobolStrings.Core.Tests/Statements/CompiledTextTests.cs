namespace CobolStrings.Tests;

/// <summary>Compiled code picks its way by a text's size, so each is tried at the sizes where that changes.</summary>
public class CompiledTextTests : EnginesTest
{
    private static readonly int[] Sizes = [1, 2, 3, 4, 5, 7, 8, 9, 31, 32, 33, 64, 128, 129];

    [Theory]
    [InlineData("MOVE FUNCTION UPPER-CASE(A) TO B")]
    [InlineData("MOVE FUNCTION LOWER-CASE(FUNCTION TRIM(A)) TO A")]
    [InlineData("STRING FUNCTION UPPER-CASE(A) FUNCTION LOWER-CASE(FUNCTION UPPER-CASE(B)) DELIMITED BY SIZE INTO R")]
    [InlineData("INSPECT A CONVERTING 'abcdefghijz' TO 'bcdefghijka'")]
    [InlineData("INSPECT A CONVERTING 'aAz' TO 'Aaa' AFTER 'j' BEFORE 'Z'")]
    [InlineData("STRING FUNCTION TRIM(A TRAILING) '|' DELIMITED BY SIZE INTO R")]
    [InlineData("EVALUATE TRUE WHEN A < B MOVE '<' TO R WHEN A > B MOVE '>' TO R WHEN A >= 'j' MOVE '=' TO R")]
    public void Both_engines_agree_at_every_size(string statement)
    {
        AssertAgreeIn("latin1", statement);
        AssertAgreeIn("37", statement);
    }

    private void AssertAgreeIn(string encoding, string statement)
    {
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Fixed, Encoding = encoding };
        var random = new Random(1);
        string Text(int most) => new(random.GetItems<char>("aijrszAIJRSZ@[`{0é  ", random.Next(most + 1)));
        foreach (int size in Sizes)
        {
            var layout = CobolLayout.Parse($"01 W. 05 A PIC X({size}). 05 B PIC X({size}). 05 R PIC X(260).");
            object[] Record()
            {
                string text = Text(size);
                int shared = random.Next(text.Length + 1);
                return [text, text[..shared] + Text(size - shared), Text(260)];
            }
            Export(layout, options, ["A", "B", "R"], [.. Enumerable.Range(0, 100).Select(_ => Record())]);

            AssertEnginesAgree(layout, statement, options, CobolDialect.Default);

            Assert.Equal(100 * layout.Length, Content("converted").Length);
        }
    }
}
