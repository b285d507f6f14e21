using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Running;
using CobolStrings.Text;

namespace CobolStrings.Tests;

/// <summary>
/// Every fast path against the plain cycle. The test command runs these a second time with hardware intrinsics off.
/// </summary>
public class FastPathTests : EnginesTest
{
    private static readonly CobolLayout Layout = CobolLayout.Parse(StatementGenerator.Layout);

    [Theory]
    [InlineData(Way.Text)]
    [InlineData(Way.Bytes)]
    public void Statements_agree_with_the_plain_cycle(Way way)
    {
        var generator = new StatementGenerator(seed: 1, hasExtensions: true);
        for (int i = 0; i < 6000; i++)
        {
            string statement = generator.Next(out int length);
            string text = generator.Text(length);
            statement = i % 4 == 0 ? generator.NextSimple().Replace("V0", "R2") : statement;
            string Answer(Way how) => Describe(Run(Layout, statement, how, ca: i % 5 == 0, new() { ["S"] = text }));
            Assert.True(Answer(Way.PlainText) == Answer(way), $"'{text}': {statement}");
        }
    }

    [Theory]
    [InlineData(RecordFormat.Fixed, null, 2)]
    [InlineData(RecordFormat.Fixed, "37", 3)]
    [InlineData(RecordFormat.Line, "utf-8", 4)]
    [InlineData(RecordFormat.Variable, null, 5)]
    public void Compiled_statements_agree_with_the_plain_engine(RecordFormat format, string encoding, int seed)
    {
        var generator = new StatementGenerator(seed, hasExtensions: seed % 2 == 0);
        var options = new CobolFileOptions { RecordFormat = format, Encoding = encoding };
        if (format == RecordFormat.Line)
            options.WidthUnit = WidthUnit.Characters;
        Export(
            Layout,
            options,
            ["S", "N0"],
            [
                .. Enumerable
                    .Range(0, 150)
                    .Select(i =>
                        new object[] { generator.Text(i % 130, i % 3 == 0 ? "12A" : null), i % 50 == 7 ? null : i * 6 }
                    ),
            ]
        );
        for (int i = 0; i < 200; i++)
        {
            string statement = string.Join(
                " ",
                Enumerable
                    .Range(0, 1 + i % 3)
                    .Select(_ =>
                        i % 7 == 0 ? generator.NextNumeric()
                        : i % 2 == 0 ? generator.NextSimple()
                        : generator.Next(out _)
                    )
            );
            AssertEnginesAgree(Layout, statement, options, i % 5 == 0 ? CobolDialect.GnuCobol : CobolDialect.Default);
        }
    }

    [Theory]
    [InlineData(null, 1)]
    [InlineData("37", 2)]
    public void Compiled_conditions_and_arithmetic_agree_with_the_plain_engine(string encoding, int seed)
    {
        var layout = CobolLayout.Parse(ControlGenerator.Layout);
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Fixed, Encoding = encoding };
        var random = new Random(seed);
        object[] Record() =>
            [
                random.Next(-999, 1000) / random.Next(1, 90),
                random.Next(100_000) / random.Next(1, 90) / 100m,
                random.Next(-9999, 10_000) / random.Next(1, 900),
                random.Next(-999_999, 1_000_000) / 10m,
                random.Next(4),
                random.GetItems(["ab 12", "", "123456", "AB", " ab"], 1)[0],
                random.GetItems([" -12.50", "", "7", "1 2", "+.5  ", "12CR", "00100.001"], 1)[0],
            ];
        Export(
            layout,
            options,
            ["A", "B", "C", "D", "I", "S", "M"],
            [.. Enumerable.Range(0, 60).Select(_ => Record())]
        );
        var generator = new ControlGenerator(seed);
        CobolDialect[] dialects =
        [
            CobolDialect.Default,
            CobolDialect.Ibm,
            CobolDialect.GnuCobol,
            CobolDialect.MicroFocus,
        ];
        for (int i = 0; i < 400; i++)
        {
            string text = i < 200 ? generator.Next() : generator.NextScan();
            text = i % 2 == 0 ? text : text.Replace("ON SIZE ERROR MOVE 'e' TO F", "");
            AssertEnginesAgree(layout, text, options, dialects[i / 2 % dialects.Length]);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(40)]
    public void Translation_agrees_with_a_look_up_at_every_length(int ranges)
    {
        var random = new Random(ranges);
        byte[] from =
        [
            .. Enumerable
                .Range(0, ranges)
                .SelectMany(range => Enumerable.Range(range * 6 + 10, 4))
                .Select(code => (byte)code),
        ];
        byte[] to = [.. from.Select(code => (byte)(code + 131 + code / 6))];
        var bytes = new Translation<byte>(from, to);
        var units = new Translation<ushort>(
            [.. from.Select(code => (ushort)code)],
            [.. to.Select(code => (ushort)code)]
        );
        for (int length = 0; length < 200; length++)
        {
            byte[] text = new byte[length];
            random.NextBytes(text);
            ushort[] wide = [.. text.Select(code => (ushort)code)];
            byte[] expected = [.. text.Select(code => Array.IndexOf(from, code) is >= 0 and int at ? to[at] : code)];
            bytes.Apply(text);
            units.Apply(wide);
            Assert.Equal(expected, text);
            Assert.Equal(expected.Select(code => (ushort)code), wide);
        }
    }

    [Theory]
    [InlineData("9(N)")]
    [InlineData("S9(N)")]
    [InlineData("S9(N) COMP-3")]
    [InlineData("9(N) COMP-3")]
    [InlineData("S9(N) COMP")]
    [InlineData("-(N)9")]
    [InlineData("$*(N).99CR")]
    public void Numbers_in_words_agree_with_those_in_digits(string picture)
    {
        var random = new Random(1);
        for (int digits = 1; digits <= 18; digits++)
        {
            DataMap map = CobolLayout
                .Parse($"01 N PIC {picture.Replace("N", $"{digits}")}.")
                .Map(new(CodePage.Latin1, IsText: false, CobolDialect.Default));
            NumberCodec codec = map.Roots[0].Type.Codec;
            for (int i = 0; i < 300; i++)
            {
                long units =
                    random.NextInt64(-Units.Power(digits), Units.Power(digits)) / Units.Power(random.Next(digits + 1));
                Number number = Number.From(units);
                number.Scale = codec.Scale;
                byte[] slow = new byte[codec.Positions];
                byte[] quick = new byte[codec.Positions];
                bool isWhole = codec.Write(number, slow);
                Assert.Equal(isWhole, codec.TryWriteUnits(units, quick));
                if (!isWhole)
                    continue;
                Assert.Equal(slow, quick);
                slow[random.Next(slow.Length)] ^= (byte)(i % 2 * random.Next(256));
                if (codec.ReadUnits(slow) is not Units.None and long read)
                {
                    Assert.Equal(
                        (Data.Content.Valid, read),
                        (codec.Read(slow, out number), (long)number.ToBigInteger(codec.Scale))
                    );
                }
                else
                {
                    Assert.True(i % 2 == 1 || codec is EditedCodec, $"{units}");
                }
            }
        }
    }

    // Each of these would take hours if it were quadratic.
    [Theory]
    [InlineData("INSPECT S TALLYING N FOR ALL K", CobolDialect.Default, "0")]
    [InlineData("INSPECT S TALLYING N FOR ALL \"A\" ALL S(1:500000) K", CobolDialect.Default, "2000000")]
    [InlineData("INSPECT S TALLYING N FOR CHARACTERS BEFORE K", CobolDialect.Default, "2000000")]
    [InlineData(
        "INSPECT S TALLYING N FOR ALL \"A\" ALL S(1:500000) LEADING S(1:500000) TRAILING S(1:500000)",
        CobolDialect.GnuCobol,
        "2000000"
    )]
    [InlineData("UNSTRING S DELIMITED BY K INTO R COUNT IN N", CobolDialect.Default, "2000000")]
    public void Long_near_matches_take_linear_time(string statement, CobolDialect dialect, string count) =>
        Assert.Equal(
            count,
            Run(
                    "01 S PIC X(2000000) VALUE ALL 'A'. 01 K PIC X(500000) VALUE ALL 'A'. 01 N PIC 9(9). 01 R PIC X.",
                    "MOVE 'B' TO K(250000:1) " + statement,
                    Way.Bytes,
                    dialect
                )
                .NumberOf("N")
        );

    [Fact]
    public void Hundreds_of_operands_run_on_a_long_subject()
    {
        string operands = string.Join(" ", Enumerable.Range(100, 400).Select(number => $"'A{number}'"));
        Assert.Equal(
            50_000,
            CobolStatement
                .Compile($"TALLYING N FOR ALL {operands}")
                .Run(string.Concat(Enumerable.Repeat("A499 ", 50_000)))
                .Tally
        );
    }

    [Fact]
    public void One_statement_serves_many_threads()
    {
        var statement = CobolStatement.Compile("UNSTRING S DELIMITED BY ',' INTO A B STRING B A INTO C");
        Parallel.For(0, 5000, i => Assert.Equal($"x{i}", statement.Run($"{i},x").Value));
    }

    private static string Describe(Outcome outcome) =>
        $"{outcome.TextOf("W")} {outcome.Tally} {outcome.Pointer} {outcome.Overflow} "
        + $"{string.Join(",", outcome.Truncated.Order())} "
        + string.Join(",", outcome.Parts().Select(part => $"{part}/{part.Delimiter}/{part.Count}"));
}
