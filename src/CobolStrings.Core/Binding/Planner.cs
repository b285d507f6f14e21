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
    private readonly CobolDialect dialect;

    private Planner(Request request, Input input)
    {
        this.request = request;
        this.input = input;
        uses = new NameUses(request.Script);
        CobolLayout? first = request.Layouts.Count > 0 ? request.Layouts[0] : null;
        dialect = request.Dialect ?? input.Map?.Format.Dialect ?? first?.Dialect ?? CobolDialect.Default;
        var piped = new StorageFormat(request.Page ?? CodePage.Latin1, IsText: input.Kind != InputKind.Bytes, dialect);
        StorageFormat format = (input.Map?.Format ?? piped) with { Dialect = dialect };
        map = new DataMap(input.Map ?? first?.Map(format) ?? new DataMap(format), format);
        foreach (CobolLayout layout in request.Layouts)
            new MapBuilder(map, layout.Book).AddRecords();
        plan = new Plan(map);
        operands = new OperandBinder(map, input.Record, input.FindProperty);
    }

    public static Plan Plan(Request request, Input input) => new Planner(request, input).Build();

    private Plan Build()
    {
        Statement? main = request.Script.Main(request.Verb);
        if (main is null && request.Verb is { } verb)
            throw WrongCmdlet(verb);
        foreach (Slot property in input.Properties)
            plan.Properties.Add(Target(property, isVariable: false));
        foreach (Slot variable in request.Variables)
            plan.Variables.Add(Target(variable, isVariable: true));
        var subjects = new SubjectFinder(request, input, uses, operands, plan);
        Operand? subject = subjects.FindUnnamed();
        foreach (Declaration declaration in request.Declarations)
            Declare(declaration);
        subjects.NamePipedText();
        Imply();
        subjects.ChooseFilled(main, subject);

        var rules = new Rules(dialect, request.RestartsForClauses);
        plan.Warnings.AddRange(request.Script.Warnings);
        plan.Steps = new StatementBinder(
            plan,
            operands,
            rules,
            request,
            subject,
            request.HasNoResult ? null : main
        ).Bind(request.Script.Statements);
        plan.Verb = main?.Verb ?? Verb.Other;
        plan.Evidence = rules.Evidence;
        _ = map.Image;
        return plan;
    }

    private CobolException WrongCmdlet(Verb verb)
    {
        Statement? other = request.Script.Main(null);
        string mend = other?.Verb switch
        {
            Verb.Inspect => " For INSPECT use Invoke-CobolInspect.",
            Verb.Unstring => " For UNSTRING use Invoke-CobolUnstring.",
            Verb.String => " For STRING use Join-CobolString.",
            _ => "",
        };
        Place place = (other ?? request.Script.All.FirstOrDefault())?.Place ?? default;
        return place.Error(
            CobolError.SyntaxError,
            $"This text has no {verb.ToString().ToUpperInvariant()} statement.{mend}"
        );
    }

    private Operand Target(Slot slot, bool isVariable)
    {
        var name = new NameTerm(slot.Name) { IsPlain = true };
        if (operands.Knows(name))
            return operands.Target(name);
        // A subscripted or qualified variable cannot be a new item, so this gives the error for its unknown name.
        if (isVariable && (slot.Name.Contains('(') || slot.Name.Contains(" OF ", StringComparison.OrdinalIgnoreCase)))
            return operands.Target(TermParser.ParseIdentifier(slot.Name));
        WarnIfMisspelt(slot.Name);
        return OperandBinder.Whole(Declare(slot));
    }

    private Item Declare(Slot slot)
    {
        Charset charset = map.Format.Charset;
        if (slot.IsNumber || uses.Numeric.Contains(slot.Name))
            return map.Declare(slot.Name, FieldType.ElasticNumber(charset));

        // Where a character may take several bytes, a count of characters is no size.
        bool hasSize = slot.Length >= 0 && (charset.IsCharacters || charset.IsSingleByte);
        if (!hasSize)
            return map.Declare(slot.Name, FieldType.ElasticText(charset));
        var type = new FieldType(Category.Alphanumeric, TextClass.Any, charset);
        return map.Declare(slot.Name, type, slot.Length * charset.Width);
    }

    private FieldType Elastic(bool isNumber) =>
        isNumber ? FieldType.ElasticNumber(map.Format.Charset) : FieldType.ElasticText(map.Format.Charset);

    private FieldType TypeOfPicture(string name, string picture, out int size)
    {
        var entry = new DataEntry(default, 1, name) { Picture = new Token(TokenKind.Word, picture, default) };
        return new FieldTypes(map.Format, new Copybook()).Of(entry, usage: null, sign: null, out size);
    }

    private void Declare(Declaration declaration)
    {
        string name = declaration.Name.Name;
        for (int number = 2; declaration.Name.IsOwn && map.Named(name).Count > 0; number++)
            name = declaration.Name.Name + number;
        int size = 0;
        FieldType type = declaration.Picture is null
            ? Elastic(Values.IsNumber(declaration.Start))
            : TypeOfPicture(name, declaration.Picture, out size);
        if (declaration.Name.IsOwn && declaration.Picture is not null)
            type = new FieldType(Category.Alphanumeric, TextClass.Any, type.Charset);
        Item item = map.Declare(name, type, size);
        if (declaration.Name.IsOwn)
            operands.Own[declaration.Name.Name] = item;
        if (declaration.IsHidden)
            plan.Hidden.Add(item);
        if (declaration.Start is not null)
            plan.Starts.Add((OperandBinder.Whole(item), declaration.Start));
    }

    private void Imply()
    {
        for (var strength = NameUses.Role.Pointer; strength <= NameUses.Role.MovedTo; strength++)
        {
            foreach ((NameTerm name, NameUses.Role role, Term? source) in uses.Written)
            {
                bool isImplied =
                    role == strength
                    && name is { IsBare: true, IsOwn: false }
                    && (role != NameUses.Role.MovedTo || source is not null);
                if (!isImplied || IsDeclared(name))
                    continue;
                WarnIfMisspelt(name.Name);
                bool isNumber = uses.Numeric.Contains(name.Name) || IsNumber(source);
                Item item = map.Declare(name.Name, Elastic(isNumber));
                if (isNumber)
                    plan.Starts.Add((OperandBinder.Whole(item), role == NameUses.Role.Pointer ? 1 : 0));
                if (role >= NameUses.Role.Receiver && !uses.Read.Contains(name.Name))
                    plan.Unread.Add(name);
            }
        }
    }

    private bool IsDeclared(NameTerm name) =>
        operands.Knows(name)
        || map.Constant(name.Name) is not null
        || map.Books.Exists(book => book.Conditions.ContainsKey(name.Name));

    private bool IsNumber(Term? source) =>
        source is NumberTerm or FigurativeTerm { Kind: Figurative.Zero } or FunctionTerm { IsNumeric: true }
        || source is NameTerm { RefMod: null } name && map.Named(name.Name) is [{ Type.IsNumber: true }, ..];

    // A new name is no error, so a slip in a layout's name would otherwise pass without a word.
    private void WarnIfMisspelt(string name)
    {
        bool mayBeSlip = name.Length >= 6 && map.Books.Count > 0 && input.Kind != InputKind.Object;
        bool isTooMuch = plan.Warnings.Count > 3 || uses.Written.Count > 200;
        if (!mayBeSlip || isTooMuch)
            return;
        string stem = name.TrimEnd("0123456789-".ToCharArray());
        IEnumerable<string> unused = map.Names.Where(known =>
            !known.StartsWith(stem, StringComparison.OrdinalIgnoreCase)
            && !uses.All.Contains(known, StringComparer.OrdinalIgnoreCase)
        );
        if (Spelling.Nearest(name, unused, mostEdits: 1) is { } meant)
        {
            plan.Warnings.Add(
                $"{Visible.Escape(name)} is not in the layout, so it is a new item. "
                    + $"Did you mean {Visible.Escape(meant)}?"
            );
        }
    }
}
