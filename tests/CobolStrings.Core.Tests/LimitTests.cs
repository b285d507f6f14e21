namespace CobolStrings.Tests;

public class LimitTests : FileTest
{
    [Theory]
    [InlineData("01 A. 05 B OCCURS 999999. 10 C PIC X(999999) OCCURS 999999.")]
    [InlineData("01 A PIC X(99999999999999999999).")]
    [InlineData("01 A PIC 9(39).")]
    [InlineData("01 A PIC X(60000000). 01 B PIC X(60000000). 01 C PIC X(60000000).")]
    public void A_layout_past_a_limit_is_refused(string text) =>
        Fails(CobolError.LimitExceeded, () => CobolLayout.Parse(text));

    [Theory]
    [InlineData("STRING S(", "(", 50_000)]
    [InlineData("STRING S(1", " + 1", 50_000)]
    [InlineData("STRING S(", "-", 50_000)]
    [InlineData("STRING ", "FUNCTION TRIM(", 50_000)]
    [InlineData("STRING ", "LENGTH OF ", 50_000)]
    [InlineData("", "STRING A INTO B ON OVERFLOW ", 20_000)]
    [InlineData("STRING ", "A ", 600_000)]
    public void A_statement_past_a_limit_is_refused(string start, string repeated, int times) =>
        Fails(CobolError.LimitExceeded, () =>
            CobolStatement.Compile(start + string.Concat(Enumerable.Repeat(repeated, times)))
        );

    [Fact]
    public void Copies_that_nest_or_multiply_are_refused()
    {
        for (int i = 0; i < 40; i++)
            Save(Latin1(i == 39 ? "05 PIC X." : $"COPY C{i + 1}. COPY C{i + 1}."), $"C{i}.cpy");
        Fails(CobolError.LimitExceeded, () => CobolLayout.Load(PathOf("C0.cpy")), "depth");
        Fails(CobolError.LimitExceeded, () => CobolLayout.Load(PathOf("C15.cpy")), "number of COPY");
    }

    [Theory]
    [InlineData(RecordFormat.Line, "41")]
    [InlineData(RecordFormat.Blocked, "FFFFFFF0 41414141")]
    [InlineData(RecordFormat.Blocked, "FFFFFFFF 00080000 41414141")]
    public void A_gigabyte_that_never_ends_a_record_is_refused(RecordFormat format, string start)
    {
        using (FileStream sparse = File.Create(PathOf("big")))
        {
            sparse.Write(Hex(start));
            sparse.SetLength(1 << 30);
        }
        Fails(CobolError.LimitExceeded, () =>
            _ = CobolFile
                .Read(PathOf("big"), CobolLayout.Parse("01 R PIC X(80)."), new() { RecordFormat = format })
                .ToList()
        );
    }

    [Fact]
    public void Twenty_thousand_items_are_within_the_limits()
    {
        string text = "01 R.\n" + string.Concat(Enumerable.Range(0, 20_000).Select(i => $"05 F{i} PIC X.\n"));
        Assert.Equal(20_000, Read(Latin1(new string('x', 20_000)), text).Split('|').Length);
    }

    [Fact]
    public void Parsing_running_and_reading_all_obey_a_request_to_stop()
    {
        CobolLayout layout = CobolLayout.Parse("01 R PIC X.");
        var statement = CobolStatement.Compile("INSPECT R REPLACING ALL 'a' BY 'b'", layout);
        statement.Run();
        var stop = new Interruption();
        stop.Request();
        Interruption outer = Interruption.Exchange(stop);
        try
        {
            Assert.Throws<OperationCanceledException>(() => CobolLayout.Parse("01 R PIC X."));
            Assert.Throws<OperationCanceledException>(() => statement.Run());
            Assert.Throws<OperationCanceledException>(() => CobolFile.Read(Save([65]), layout).ToList());
        }
        finally
        {
            Interruption.Exchange(outer);
        }
    }
}
