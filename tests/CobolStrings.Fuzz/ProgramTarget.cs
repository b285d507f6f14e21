using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Migration;

namespace CobolStrings.Fuzz;

/// <summary>A program or copybook, and after it the members M1 and M2.</summary>
internal sealed class ProgramTarget(string folder) : Target
{
    private const int MostStatements = 3;

    private static readonly string[] Files = ["main.cbl", "M1.cpy", "M2.cpy"];

    public override IEnumerable<byte[]> MakeSeeds()
    {
        foreach (string copybook in Seeds.Copybooks)
            yield return Seed(copybook);
        const string Program = """
            PROGRAM-ID. P.
            DATA DIVISION. WORKING-STORAGE SECTION.
            COPY M1 REPLACING ==PIC X(12)== BY ==PIC X(14)== LEADING ==MO== BY ==MO==.
            PROCEDURE DIVISION.
            MAIN. MOVE 1 TO P. COPY M2 REPLACING ==:T:== BY ==W==. STOP RUN.
            """;
        for (int i = 0; i < Seeds.Statements.Length; i++)
            yield return Seed(string.Join(NextPart, Program, Seeds.Layout, Seeds.Statements[i]), 0, 0, i % 4);
        yield return Seed(
            string.Join(
                NextPart,
                Program,
                "01 S PIC X(9). 01 P PIC S9.",
                "INSPECT S REPLACING ALL X'40' BY 'a' ALL 'a' BY 'b'."
            ),
            0,
            0,
            1
        );
    }

    protected override void Run(byte[] content)
    {
        List<byte[]> parts = PartsOf(content);
        for (int i = 0; i < Files.Length; i++)
            File.WriteAllBytes(Path.Combine(folder, Files[i]), parts.ElementAtOrDefault(i) ?? []);
        string path = Path.Combine(folder, Files[0]);
        var options = new LayoutOptions
        {
            Dialect = Choose(Rules.All),
            Format = Choose(Enum.GetValues<SourceFormat>()),
        };
        Action<Request, FoundStatement> study = Choose(CompareEngines, CheckMigration, CompareEngines, MakeCases);

        foreach (
            FoundStatement found in SourceSearch.Search(path, isNamed: true, options).Statements.Take(MostStatements)
        )
        {
            if (found.Problem is null)
                study(Request.Parse(found.Text, found.Verb) with { Layouts = [found.Layout] }, found);
        }

        CobolLayout layout = LayoutReader.FromFile(path, options).Checked();
        _ = layout.Warnings.ToList();
        foreach (
            CobolField record in layout
                .Fields.Where(field => field is { Level: 1, Length: < 10_000 })
                .Take(MostStatements)
        )
        {
            string statement = $"INITIALIZE {record.Name} INSPECT {record.Name} REPLACING ALL ZERO BY '1'";
            _ = CobolStatement.Compile(statement, layout).Run().ToRecord().ToString();
        }
    }

    private static void CompareEngines(Request request, FoundStatement found)
    {
        if (!found.Text.Contains("CURRENT-DATE", StringComparison.OrdinalIgnoreCase))
            Engines.Compare(request, data: []);
    }

    private static void CheckMigration(Request request, FoundStatement found)
    {
        var from = Platform.Old(CobolDialect.Ibm, page: null);
        var tester = new StatementTester(request, from, from.MovedTo(CobolDialect.GnuCobol, page: null), found.Prelude);
        _ = Enum.GetValues<FindingKind>().SelectMany(tester.Find).ToList();
    }

    private static void MakeCases(Request request, FoundStatement found) => CaseChooser.Choose(request, count: 2);
}
