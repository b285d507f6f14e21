using CobolStrings.Records;

namespace CobolStrings.Tests;

/// <summary>A layout, rows for it, and the options to write them with.</summary>
internal sealed record MadeFile(string Layout, string[] Names, object[][] Rows, CobolFileOptions Options)
{
    public override string ToString() =>
        $"{Rows.Length} x {Layout} {Options.StatedFormat} {Options.Prefix} {Options.Encoding} {Options.NoTrim}";
}

/// <summary>Makes files such as business programs write, in every format that can be recognised.</summary>
internal sealed class FileGenerator(Random random)
{
    private static readonly string[] Words = "ANN OSLO Birch 12 MILL RD Quay-St LEEDS van de Berg A X7 O'HARA".Split(
        ' '
    );

    private static CobolFileOptions[] Formats =>
        [
            new() { RecordFormat = RecordFormat.Fixed },
            new() { RecordFormat = RecordFormat.Fixed },
            new() { RecordFormat = RecordFormat.Fixed },
            new() { RecordFormat = RecordFormat.Line },
            new() { RecordFormat = RecordFormat.Line, NoTrim = true },
            new() { LineEnding = LineEnding.CRLF, NoTrim = true },
            new() { RecordFormat = RecordFormat.Variable },
            new() { RecordFormat = RecordFormat.Blocked },
            new() { BlockSize = 800 },
            new() { RecordFormat = RecordFormat.GnuCobolVariable },
            new() { RecordFormat = RecordFormat.MicroFocusVariable },
            new() { RecordFormat = RecordFormat.FujitsuVariable },
            new() { RecordFormat = RecordFormat.Unframed },
            new() { Prefix = new(2) },
            new() { Prefix = new(2, Adjust: -2) },
            new() { Prefix = new(4, 2, 2, PrefixForm.LittleEndian) },
            new() { Prefix = new(4, 0, 4, PrefixForm.Digits) },
        ];

    public MadeFile Next()
    {
        CobolFileOptions options = Pick(Formats);
        options.Encoding = Pick(["latin1", "37"]);
        bool isText = options.StatedFormat == RecordFormat.Line || random.Next(3) == 0;
        List<(string Clause, Func<object> Value)> fields =
        [
            Text(),
            .. Enumerable.Range(0, random.Next(1, 8)).Select(_ => Field(isText)),
        ];
        fields = [.. fields.OrderBy(_ => random.Next())];
        string layout = "01 R. " + string.Concat(fields.Select((field, i) => $"05 F{i} {field.Clause}. "));
        List<string> names = [.. fields.Select((_, i) => $"F{i}")];
        bool hasTable = options.StatedFormat is not (RecordFormat.Fixed or RecordFormat.Line) && random.Next(2) == 0;
        if (hasTable)
        {
            layout += "05 N PIC 9. 05 T PIC XXX OCCURS 0 TO 4 DEPENDING ON N.";
            names.Add("N");
            fields.Add(("", () => random.Next(5)));
        }
        int count = Pick([1, 2, 3, 5, 20, 60, 300]);
        object[][] rows = [.. Enumerable.Range(0, count).Select(_ => fields.Select(field => field.Value()).ToArray())];
        return new MadeFile(layout, [.. names], rows, options);
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private (string, Func<object>) Field(bool isText)
    {
        int digits = random.Next(1, 10);
        int limit = (int)Math.Pow(10, random.Next(1, digits + 1));
        return random.Next(isText ? 4 : 7) switch
        {
            0 => Text(),
            1 => ($"PIC X({Pick([1, 8, 60, 200])})", () => ""),
            2 => ($"PIC 9({digits})", () => random.Next(limit)),
            3 => ($"PIC S9({digits})", () => random.Next(1 - limit, limit)),
            4 or 5 => ($"PIC S9({digits}) COMP-3", () => random.Next(1 - limit, limit)),
            _ => ($"PIC 9({digits}) COMP", () => random.Next(limit)),
        };
    }

    private (string, Func<object>) Text()
    {
        int width = Pick([4, 6, 10, 20, 30]);
        string Value() => string.Join(' ', random.GetItems(Words, random.Next(1, 4))).PadRight(width)[..width];
        return ($"PIC X({width})", Value);
    }
}
