using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Binding;

/// <summary>
/// Gathers the items that a statement can see: the input's, the layouts', variables, and those it implies. Then binds
/// it.
/// </summary>
internal sealed class Planner
{
    private readonly Request request;
    private readonly Input input;
    private readonly NameUses uses;
    private readonly DataMap map;
    private readonly Plan plan;
    private readonly OperandBinder operands;

    private Planner(Request request, Input input)
    {
        this.request = request;
        this.input = input;
        uses = new NameUses(request.Script);
        CobolLayout? first = request.Layouts.Count > 0 ? request.Layouts[0] : null;
        CobolDialect dialect = request.Dialect ?? input.Map?.Format.Dialect ?? first?.Dialect ?? CobolDialect.Default;
        CodePage page = request.Page ?? (request.CountsBytes ? CodePage.Utf8 : CodePage.Latin1);
        var piped = new StorageFormat(page, IsText: input.Kind != InputKind.Bytes && !request.CountsBytes, dialect);
        StorageFormat format = (input.Map?.Format ?? piped) with { Dialect = dialect, Borrowed = request.Borrowed };
        map = new DataMap(input.Map ?? StartingMap(first, format), format);
        map.Include(NamesInUse());
        foreach (CobolLayout layout in request.Layouts)
            new MapBuilder(map, layout.Book).AddRecords();
        plan = new Plan(map)
        {
            IsPlain = request.IsPlain || request.Explains,
            HasMadeUpValues = request.HasMadeUpValues,
            CompilesAfter = request.HasNoResult && !request.IsPlain ? request.CompilesAfter : null,
        };
        operands = new OperandBinder(map, input.Record, input.FindProperty)
        {
            Rules = new Rules(dialect, request.RestartsForClauses) { Borrowed = request.Borrowed },
        };
    }

    public static Plan Plan(Request request, Input input) =>
        new Planner(request.WithItsPoint(input.Map), input).Build();

    private static DataMap StartingMap(CobolLayout? layout, StorageFormat format)
    {
        DataMap whole = layout?.Map(format) ?? new DataMap(format);
        return whole.AsLarge is { } large ? new DataMap(large) : whole;
    }

    private IEnumerable<string> NamesInUse()
    {
        IEnumerable<string> given = request.Variables.Concat(input.Properties).Select(slot => slot.Name);
        IEnumerable<string> declared = request.Declarations.Select(declaration => declaration.Name.Name);
        string?[] chosen = [request.RecordName, request.Property];
        return uses.All.Concat(given).Concat(declared).Concat(chosen.OfType<string>());
    }

    private Plan Build()
    {
        Statement? main = request.Script.Main(request.Verb);
        if (main is null && request.Verb is { } verb)
            throw WrongCmdlet(verb);
        var declarer = new Declarer(plan, operands, uses, input.Kind);
        if (map.Books.Exists(book => book.IsProgram))
            Supply();
        plan.Properties.AddRange(input.Properties.Select(declarer.Property));
        foreach (Slot variable in request.Variables)
            plan.Variables.Add(declarer.Variable(variable));
        var subjects = new SubjectFinder(request, input, uses, operands, plan);
        Operand? subject = subjects.FindUnnamed();
        Array.ForEach(request.Declarations, declarer.Declare);
        subjects.NamePipedText(declarer);
        declarer.Imply();

        // Outside a program, a name that can be implied is the user's own.
        Supply();
        subjects.ChooseFilled(main, subject);
        plan.Filled?.RequireWhole();

        var binder = new StatementBinder(plan, operands, subject, request.HasNoResult ? null : main);
        plan.Steps = binder.Bind(request.Script.Statements);
#if NET
        // .NET Framework lacks the vectors that make compiling worth while.
        if (plan.CompilesAfter is { } runs && plan.Steps.Length > 0)
            plan.Steps = [new HotStep(plan.Steps, runs)];
#endif
        string[] passedOver = [.. binder.PassedOver.Union(request.Script.PassedOver)];
        if (passedOver.Length > 0)
        {
            plan.Warn(
                $"Skipped in an overflow branch: {Visible.List(passedOver)}. Such a statement cannot be run "
                    + "here, or uses a name that is not in the layout."
            );
        }
        foreach (string warning in request.Pasted?.Warnings ?? [])
            plan.Warn(warning);
        if (request.Script.Doubt is { } doubt)
            plan.Warn(doubt);
        plan.Verb = main?.Verb ?? Verb.Other;
        plan.Evidence = operands.Rules.Evidence;
        plan.Options = operands.Rules.Consulted;
        plan.UsesCodePage = operands.Rules.UsesCodePage;
        _ = map.Image;
        return plan;
    }

    private CobolException WrongCmdlet(Verb verb)
    {
        Statement? other = request.Script.Main(null);
        string advice = other?.Verb switch
        {
            Verb.Inspect => " For INSPECT use Invoke-CobolInspect.",
            Verb.Unstring => " For UNSTRING use Invoke-CobolUnstring.",
            Verb.String => " For STRING use Join-CobolString.",
            _ => "",
        };
        Place place = (other ?? request.Script.All.FirstOrDefault())?.Place ?? default;
        return place.Error(
            CobolError.SyntaxError,
            $"This text has no {verb.ToString().ToUpperInvariant()} statement.{advice}"
        );
    }

    private void Supply()
    {
        foreach (string name in uses.All)
            map.Supply(name);
    }
}
