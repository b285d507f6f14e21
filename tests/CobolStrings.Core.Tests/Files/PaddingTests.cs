using CobolStrings.Text;

namespace CobolStrings.Tests;

public class PaddingTests
{
    [Theory]
    [InlineData("latin1", false)]
    [InlineData("37", false)]
    [InlineData("latin1", true)]
    public void Padding_is_any_mix_of_spaces_and_low_values_at_the_end(string encoding, bool isNational)
    {
        Charset charset = isNational ? Charset.National : Charset.Bytes(CodePageNames.Parse(encoding));

        // Half of each national letter here is the code of a space or a low-value.
        string characters = isNational ? " \0\u2000\u2020a" : " \0@\u0080a";
        var random = new Random(1);
        string Run() => new(characters[random.Next(2) == 0 ? random.Next(2) : random.Next(5)], random.Next(20));
        for (int i = 0; i < 2000; i++)
        {
            string text = Run() + Run() + Run() + Run();
            Assert.Equal(text.TrimEnd(' ', '\0'), charset.Decode(charset.TrimPadding(charset.Encode(text))));
        }
    }
}
