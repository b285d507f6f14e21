using CobolStrings.Files;
using CobolStrings.Text;

namespace CobolStrings.Tests;

/// <summary>
/// Makes a file, changes one thing in it, and uses it. There is an error, or every record that was not touched comes
/// out right; and the old file is whole or was rightly replaced.
/// </summary>
public class OneChangeTests : FileTest
{
    private static readonly string[] Names = ["NM", "K", "T(1)", "T(2)", "N", "Z"];

    private static readonly string[] Layouts =
    [
        "01 R. 05 NM PIC X(9). 05 K PIC 9. 05 T PIC XX OCCURS 2. 05 N PIC 9(5). 05 Z PIC X(40).",
        "01 R. 05 NM PIC X(9). 05 K PIC 9. 05 T PIC XX OCCURS 0 TO 2 DEPENDING K. 05 N PIC 9(5). 05 Z PIC X(40).",
        "01 R. 05 NM PIC X(9). 05 K PIC 9. 05 T PIC XX OCCURS 2. 05 N PIC S9(5) COMP-3. 05 Z PIC X(40).",
        "01 R. 05 NM PIC X(9). 05 K PIC 9. 05 T PIC XX OCCURS 2. 05 N PIC 9(5) COMP. 05 Z PIC X(40).",
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 4)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void One_change_gives_right_values_or_an_error(int seed)
    {
        int sound = Enumerable.Range(1000 * seed, 150).Count(Try);
        Assert.InRange(sound, 20, 130);
    }

    private static object[] Values(int number, bool isTable)
    {
        int count = isTable && number % 700 == 699 ? 1 : 2;
        return [$"n{number}", count, "ab", count == 2 ? "cd" : null, number, "end of " + number];
    }

    private static byte[] Change(byte[] bytes, CodePage page, Random random)
    {
        int at =
            random.Next(3) == 0
                ? random.Next(bytes.Length)
                : bytes.Length - 1 - random.Next(Math.Min(bytes.Length, 300));
        byte[] odd = random.Next(5) switch
        {
            0 => page.Encode("\n"),
            1 => page.Encode("\r"),
            2 => [0],
            3 => [0xC3, 0xA9],
            _ => [(byte)random.Next(256)],
        };
        return random.Next(4) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[(at + 1)..]],
            2 => [.. bytes[..at], .. odd, .. bytes[at..]],
            _ => [.. bytes[..at], .. odd, .. bytes[Math.Min(bytes.Length, at + odd.Length)..]],
        };
    }

    /// <summary>Whether the file was used with no error.</summary>
    private bool Try(int seed)
    {
        var random = new Random(seed);
        RecordFormat format = random.GetItems(Enum.GetValues<RecordFormat>()[1..^1], 1)[0];
        string layout = Layouts[random.Next(format == RecordFormat.Line ? 2 : Layouts.Length)];
        string encoding = random.GetItems(
            ["latin1", "37", "939", "utf8", format == RecordFormat.Unframed ? "1047" : "utf-16"],
            1
        )[0];
        var writing = new CobolFileOptions
        {
            RecordFormat = format,
            Encoding = encoding,
            OccursLayout = format == RecordFormat.Unframed ? OccursLayout.Sliding : (OccursLayout)random.Next(1, 3),
        };
        object[][] rows =
        [
            .. Enumerable
                .Range(0, random.Next(6) == 0 ? 5000 : random.Next(2, 40))
                .Select(number => Values(number, layout.Contains("DEPENDING"))),
        ];
        CodePage page = CodePageNames.Parse(encoding);
        byte[] bytes = Change(Export(CobolLayout.Parse(layout), writing, Names, rows), page, random);
        var reading = new CobolFileOptions
        {
            RecordFormat = format is RecordFormat.Line or RecordFormat.Fixed ? RecordFormat.Auto : format,
            Encoding = page.IsEbcdic || page.IsUtf16 ? encoding : null,
        };
        string path = Save(bytes);
        try
        {
            string[] shown = Use(random.Next(4), path, CobolLayout.Parse(layout), reading, writing, rows.Length);
            HashSet<string> right = [.. rows.Append(Values(rows.Length, false)).Select(row => string.Join("|", row))];

            // A line end that was added makes two records of one, and each may pass for whole.
            int mostWrong = format == RecordFormat.Line ? 2 : 1;
            Assert.True(
                shown.Count(row => !right.Contains(row)) <= mostWrong,
                $"Seed {seed}: {format} {encoding}: "
                    + $"{string.Join(";", shown.Where(row => !right.Contains(row)).Take(4))}"
            );
            bool isCut = File.ReadAllBytes(PathOf("exported")).AsSpan().StartsWith(bytes);
            Assert.True(
                isCut || shown.Length >= rows.Length - 1,
                $"Seed {seed}: {format} {encoding}: {shown.Length} of {rows.Length} records"
            );
            return true;
        }
        catch (CobolException)
        {
            Assert.True(
                File.ReadAllBytes(path).AsSpan().StartsWith(bytes.AsSpan(0, Math.Max(0, bytes.Length - 2))),
                $"Seed {seed}: the old file is lost"
            );
            return false;
        }
    }

    /// <summary>The records after reading, converting, rewriting in place or appending.</summary>
    private string[] Use(
        int way,
        string path,
        CobolLayout layout,
        CobolFileOptions reading,
        CobolFileOptions writing,
        int next
    )
    {
        if (way == 0)
        {
            var output = new CobolFileOptions
            {
                RecordFormat = RecordFormat.Variable,
                Encoding = "utf-16",
                OccursLayout = OccursLayout.Sliding,
            };
            FileConverter.Convert(path, Converting(layout, "CONTINUE", reading) with { Output = output }, _ => { });
            return [.. CobolFile.Read(PathOf("converted"), layout, output).Select(Row)];
        }
        if (way == 1)
        {
            string[] before = [.. CobolFile.Read(path, layout, reading).Select(Row)];
            CobolFile.Write(path, CobolFile.Read(path, layout, reading));
            Assert.Equal(before, CobolFile.Read(path, layout, reading).Select(Row));
        }
        else if (way == 2)
        {
            using var exporter = new RecordExporter(path, new(), layout, writing) { Appends = true };
            exporter.Write(Names, Values(next, false));
            exporter.Commit();
            Assert.Equal(
                string.Join("|", Values(next, false)),
                Row(CobolFile.Read(path, layout, reading, _ => { }).Last())
            );
        }
        return [.. CobolFile.Read(path, layout, reading).Select(Row)];
    }
}
