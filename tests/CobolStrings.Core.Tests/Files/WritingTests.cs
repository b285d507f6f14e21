using CobolStrings.Files;

namespace CobolStrings.Tests;

public class WritingTests : FileTest
{
    private const string Mixed =
        "01 R. 05 A PIC X(3). 05 Z PIC S99. 05 P PIC S999 COMP-3. 05 B PIC 9(4) COMP. 05 F COMP-1. 05 FILLER PIC X.";
    private static readonly CobolFileOptions Mainframe = new() { Encoding = "37" };

    [Fact]
    public void Odd_signs_filler_and_damage_are_written_back()
    {
        byte[] bytes = Hex("C1C2C3 F1A2 123F FFFF 41100000 07   C1C2C3 C1C1 9999 0000 40404040 FF");
        Assert.Equal(bytes, Rewrite(bytes, Mixed, Mainframe));
    }

    [Fact]
    public void A_new_encoding_converts_text_and_signs_and_leaves_packed_and_binary_alone()
    {
        byte[] ebcdic = Hex("C1C24A F1D2 404D 40C1 41100000 40");
        byte[] ascii = Hex("4142A2 3172 404D 40C1 0000803F 20");
        Assert.Equal(ascii, Rewrite(ebcdic, Mixed, Mainframe, new() { Encoding = "latin1" }));
        Assert.Equal(ebcdic, Rewrite(ascii, Mixed, new() { Encoding = "latin1" }, Mainframe));
        Assert.Equal(
            (byte)'K',
            Rewrite(ebcdic, Mixed, Mainframe, new() { Encoding = "latin1", Dialect = CobolDialect.Ibm })[4]
        );
    }

    [Theory]
    [InlineData("A", "long", CobolError.ValueDoesNotFit)]
    [InlineData("A", "€", CobolError.NotInCodePage)]
    [InlineData("Z", "100", CobolError.ValueDoesNotFit)]
    [InlineData("Z", "1.5", CobolError.ValueDoesNotFit)]
    [InlineData("B", "-1", CobolError.ValueDoesNotFit)]
    [InlineData("P", "12,5", CobolError.NotNumeric)]
    public void A_value_that_does_not_fit_names_its_field_and_leaves_the_old_file(
        string field,
        string value,
        CobolError error
    )
    {
        Save([1], "exported");
        Assert.Equal(field, Fails(error, () => Export(CobolLayout.Parse(Mixed), Mainframe, [field], [value])).Field);
        Assert.Equal([1], File.ReadAllBytes(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Fact]
    public void An_accent_stored_apart_from_its_letter_is_joined_to_it() =>
        Assert.Equal(Ebcdic("Zoë"), Export(CobolLayout.Parse("01 A PIC XXX."), Mainframe, ["A"], ["Zoe\u0308"]));

    [Fact]
    public void A_line_end_in_a_field_cannot_go_into_lines() =>
        Fails(
            CobolError.ValueDoesNotFit,
            () => Export(CobolLayout.Parse(Mixed), new() { RecordFormat = RecordFormat.Line }, ["B"], [10]),
            "line end"
        );

    [Fact]
    public void Any_layout_survives_export_and_import_in_every_format()
    {
        var random = new Random(4);
        string[] binary =
        [
            "PIC S9(5)V99 COMP-3",
            "PIC S9(9) COMP",
            "PIC 9(4) COMP-5",
            "PIC 9(6) COMP-6",
            "PIC 9(5) COMP-X",
            "BINARY-LONG",
            "COMP-2",
            "PIC N(4)",
            "PIC S9(4) COMP SYNC",
        ];
        string[] display =
        [
            "PIC X(4)",
            "PIC X(9) JUST",
            "PIC 9(4)",
            "PIC S9(4)V9",
            "PIC S9(4) SIGN LEADING",
            "PIC S9(5) SIGN TRAILING SEPARATE",
            "PIC S9(30)V9(8)",
        ];
        RecordFormat[] formats = Enum.GetValues<RecordFormat>()[1..];
        for (int i = 0; i < 600; i++)
        {
            var options = new CobolFileOptions
            {
                RecordFormat = formats[i % formats.Length],
                Encoding = random.GetItems(["latin1", "37", "273", "930", "utf8"], 1)[0],
                OccursLayout = (OccursLayout)random.Next(1, 3),
            };
            options.WidthUnit = options.RecordFormat == RecordFormat.Line ? WidthUnit.Characters : WidthUnit.Auto;
            string[] kinds = random.GetItems(
                options.RecordFormat == RecordFormat.Line ? display : [.. binary, .. display],
                random.Next(1, 7)
            );
            string text =
                "01 R. 05 K PIC 9. "
                + string.Concat(
                    kinds.Select(
                        (kind, f) =>
                            $"05 F{f} {kind}{(f == 1 ? " OCCURS 0 TO 2 DEPENDING K" : f == 3 ? " OCCURS 2" : "")}. "
                    )
                );
            CobolLayout layout = CobolLayout.Parse(text, (CobolDialect)random.Next(7));
            (string Name, string Kind)[] fields =
            [
                .. kinds.SelectMany(
                    (kind, f) => f is 1 or 3 ? new[] { ($"F{f}(1)", kind), ($"F{f}(2)", kind) } : [($"F{f}", kind)]
                ),
            ];
            object[][] rows =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(count =>
                        fields
                            .Select(field =>
                                field.Name.StartsWith("F1", StringComparison.Ordinal) && field.Name[3] - '0' > count
                                    ? null
                                : field.Kind.Contains(" X(") || field.Kind.Contains(" N(") ? $"a{random.Next(100)}"
                                : (object)(random.Next(10_000) * (field.Kind.Contains("S9") ? -1 : 1))
                            )
                            .Prepend(count)
                            .ToArray()
                    ),
            ];
            byte[] bytes = Export(layout, options, ["K", .. fields.Select(field => field.Name)], rows);

            CobolRecord[] records = [.. CobolFile.Read(PathOf("exported"), layout, options)];
            Assert.Equal(
                rows.Select(row => string.Join("|", row)),
                records.Select(record => System.Text.RegularExpressions.Regex.Replace(Row(record), @" |\.0+\b", ""))
            );
            CobolFile.Write(PathOf("again"), records);
            Assert.True(
                bytes.SequenceEqual(File.ReadAllBytes(PathOf("again"))),
                $"{options.RecordFormat} {options.Encoding} {text}"
            );
        }
    }

    [Fact]
    public void A_long_record_is_spanned_over_blocks()
    {
        string text = new('x', 70_000);
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Blocked };
        Assert.Equal(
            $"{text};{text}",
            Read(
                Export(CobolLayout.Parse("01 A PIC X(70000)."), options, ["A"], [text], [text]),
                "01 A PIC X(70000).",
                options
            )
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Threads_keep_order_totals_and_rejects(int threads)
    {
        string[] records =
        [
            .. Enumerable.Range(0, 200_000).Select(i => i % 50_000 == 9 ? "bad   ,   " : $"{i:000000},,,,"),
        ];
        ConvertRequest request = Converting(
            CobolLayout.Parse("01 R PIC X(10). 01 N PIC 9(6). 01 C PIC 9."),
            "INSPECT R TALLYING C FOR ALL ',' UNSTRING R DELIMITED ',' INTO N"
        ) with
        {
            Threads = threads,
            RejectPath = PathOf("rejects"),
            Output = new() { RecordName = "N" },
        };
        ConvertTotals totals = FileConverter.Convert(Save(Latin1(string.Concat(records))), request, _ => { });
        Assert.Equal(
            (200_000, 4, 199_996, 4 * 199_996),
            (totals.Records, totals.Rejected, totals.Overflows, totals.Tallies[0])
        );
        Assert.Equal(
            string.Concat(records.Where(record => record[0] != 'b').Select(record => record[..6])),
            File.ReadAllText(PathOf("converted"))
        );
        Assert.Equal(string.Concat(records.Where(record => record[0] == 'b')), File.ReadAllText(PathOf("rejects")));
        Assert.Equal(
            10,
            Fails(CobolError.NotNumeric, () =>
                FileConverter.Convert(PathOf("data"), request with { RejectPath = null }, _ => { })
            ).RecordNumber
        );
    }

    [Fact]
    public void A_stopped_conversion_leaves_the_old_file_and_no_handle()
    {
        string path = Save(Latin1("abcd"));
        ConvertRequest request = Converting(
            CobolLayout.Parse("01 R PIC XX."),
            "INSPECT R REPLACING ALL 'a' BY 'b'"
        ) with
        {
            Destination = path,
        };
        Assert.Throws<OperationCanceledException>(() =>
            FileConverter.Convert(path, request, _ => throw new OperationCanceledException())
        );
        using FileStream alone = File.Open(
            Assert.Single(Directory.GetFiles(Folder)),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None
        );
        Assert.Equal('a', alone.ReadByte());
    }

    [Fact]
    public void Records_that_are_read_with_losses_do_not_replace_their_file()
    {
        string path = Save(Latin1("too long\nalso long\n"));
        Fails(CobolError.NotWritten, () =>
            CobolFile.Write(path, CobolFile.Read(path, CobolLayout.Parse("01 R PIC XX."), onBadRecord: _ => { }))
        );
        Assert.Equal("too long\nalso long\n", File.ReadAllText(path));
    }

    [Fact]
    public void Output_is_written_while_a_block_of_short_lines_is_converted()
    {
        ConvertRequest request = Converting(CobolLayout.Parse("01 R PIC X(20000)."), "CONTINUE");
        using var file = new DataFile(Save(Latin1(Repeat("A\n", 2000))), request.Reading);
        var converter = new BlockConverter(
            new Conversion(
                request with
                {
                    Output = new() { RecordFormat = RecordFormat.Fixed },
                },
                file.Loader.Types,
                file.Info.Format
            ),
            file
        );
        var block = new RecordBlock(BlockReader.BlockSize);
        var held = new List<int>();
        file.Read(block);
        converter.Convert(block, () =>
        {
            held.Add(converter.Output.Settled);
            converter.Output.Output.Clear();
        });
        Assert.InRange(held.Max(), 1, 5 << 20);
        Assert.Equal(2000 * 20000, held.Sum() + converter.Output.Settled);
    }

    [Fact]
    public void Names_that_clash_in_Pascal_style_go_back_to_their_own_fields()
    {
        CobolLayout layout = CobolLayout.Parse("01 R. 05 A-B PIC X. 05 AB PIC X.");
        Assert.Equal(Latin1("12"), Export(layout, null, ["AB", "Ab#2"], ["1", "2"]));
        Assert.Equal(Latin1("12"), Export(layout, null, ["AB", "A-B"], ["2", "1"]));
    }

    [Fact]
    public void Skip_seeks_beyond_four_gibibytes()
    {
        using (FileStream sparse = File.Create(PathOf("big")))
        {
            sparse.Position = 5_000_000_000;
            sparse.Write(Latin1("last,,,,,,"));
        }
        ConvertRequest request = Converting(
            CobolLayout.Parse("01 R PIC X(10)."),
            "INSPECT R TALLYING C FOR ALL ','",
            new() { Skip = 500_000_000 }
        );
        Assert.Equal(6, FileConverter.Convert(PathOf("big"), request, _ => { }).Tallies[0]);
    }
}
