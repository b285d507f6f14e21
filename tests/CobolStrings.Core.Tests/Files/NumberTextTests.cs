using System.Text;
using CobolStrings.Data;
using CobolStrings.Files;
using CobolStrings.Text;

namespace CobolStrings.Tests;

/// <summary>The quick ways of writing a number into a text table.</summary>
public class NumberTextTests
{
    [Fact]
    public void Units_are_written_as_dotnet_writes_their_decimal()
    {
        var random = new Random(1);
        byte[] text = new byte[DecimalText.Room];
        for (int i = 0; i < 20_000; i++)
        {
            long edge = Units.Power(random.Next(18)) - random.Next(2);
            long units =
                i % 2 == 0 ? edge : random.NextInt64(1 - Units.Bound, Units.Bound) / Units.Power(random.Next(19));
            int scale = random.Next(18);
            string expected = ((decimal)units / Units.Power(scale)).ToString(
                $"F{scale}",
                System.Globalization.CultureInfo.InvariantCulture
            );
            Assert.Equal(expected, Encoding.ASCII.GetString(text, 0, DecimalText.Write(units, scale, text)));
        }
    }

    [Theory]
    [InlineData("S")]
    [InlineData("")]
    public void A_packed_field_is_written_as_its_units_would_be(string sign)
    {
        var random = new Random(1);
        byte[] text = new byte[DecimalText.Room];
        foreach (NumberCodec codec in PackedCodecs(sign))
        {
            var packed = PackedText.For(codec);
            if (packed is null)
            {
                Assert.True(codec.Scale == codec.Digits || codec.Scale > PackedText.Step);
                continue;
            }
            for (int i = 0; i < 300; i++)
            {
                byte[] stored = SomePackedField(codec, random);
                long units = codec.ReadUnits(stored.AsSpan(0, codec.Positions));
                bool isQuick = units != Units.None && Math.Abs(units) / Units.Power(codec.Scale) < Units.Power(16);
                string expected = isQuick ? TextOf(text, DecimalText.Write(units, codec.Scale, text)) : null;
                Assert.Equal(expected, TextOf(text, packed.Write(stored, text)));
            }
        }
    }

    private static string TextOf(byte[] text, int length) =>
        length < 0 ? null : Encoding.ASCII.GetString(text, 0, length);

    private static IEnumerable<NumberCodec> PackedCodecs(string sign) =>
        from digits in Enumerable.Range(1, Units.MostDigits)
        from scale in Enumerable.Range(0, digits + 1)
        let picture = $"{sign}{new string('9', digits - scale)}V{new string('9', scale)}"
        select CobolLayout
            .Parse($"01 N PIC {picture} COMP-3.")
            .Map(new(CodePage.Latin1, IsText: false, CobolDialect.Default))
            .Roots[0]
            .Type.Codec;

    // It has any length and any sign, is sometimes damaged, and is followed by other fields' bytes.
    private static byte[] SomePackedField(NumberCodec codec, Random random)
    {
        int nibbles = 2 * codec.Positions;
        int zeros = random.Next(nibbles);
        char[] hex = random.GetItems<char>("0123456789ABCDEF", 2 * PackedText.Step);
        int damaged = random.Next(5 * nibbles);
        for (int i = 0; i < nibbles - 1; i++)
        {
            if (i != damaged)
                hex[i] = i < zeros ? '0' : (char)('0' + random.Next(10));
        }
        if (random.Next(4) > 0)
            hex[nibbles - 1] = "CDF"[random.Next(3)];
        return Convert.FromHexString(hex);
    }
}
