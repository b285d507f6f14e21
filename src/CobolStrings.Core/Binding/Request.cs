using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Binding;

/// <summary>A variable or an object's property, without its value, so that one plan serves all values.</summary>
/// <param name="Name">A name or an identifier.</param>
/// <param name="IsNumber">The value is a number.</param>
/// <param name="Length">The characters of a variable's text; -1 if the item takes any length.</param>
internal sealed record Slot(string Name, bool IsNumber, int Length = -1)
{
    /// <summary>It came as an element of a list or an entry of a dictionary.</summary>
    public bool IsMember { get; init; }

    /// <summary>Its text if that is not all ASCII, and so may take more bytes than characters.</summary>
    private string? WideText { get; init; }

    public static Slot OfVariable(string name, object? value)
    {
        if (Values.IsNumber(value))
            return new Slot(name, IsNumber: true);
        if (value is byte[] bytes)
            return new Slot(name, IsNumber: false, bytes.Length);
        string text = Values.ToText(value);
        return new Slot(name, IsNumber: false, text.Length) { WideText = text.Any(c => c > 0x7F) ? text : null };
    }

    public int PositionsIn(Charset charset) =>
        WideText is null || charset.IsCharacters || charset.IsSingleByte ? Length : charset.Encode(WideText).Length;
}

/// <summary>An item that a cmdlet's plain parameters ask for.</summary>
internal sealed record Declaration(NameTerm Name, string? Picture = null, object? Start = null, bool IsHidden = false);

/// <summary>A statement and all that the user said about it before any input came.</summary>
internal sealed record Request(Script Script, Verb? Verb)
{
    /// <summary>The data that the statement text itself starts with, if any.</summary>
    public CobolLayout? Pasted { get; private init; }

    /// <summary>The layouts given, after the text's own.</summary>
    public IReadOnlyList<CobolLayout> Layouts
    {
        get => Pasted is null ? field : [Pasted, .. field];
        init;
    } = [];

    public Slot[] Variables { get; init; } = [];

    public Declaration[] Declarations { get; init; } = [];

    public string? RecordName { get; init; }

    /// <summary>The subject, where the statement names none.</summary>
    public string? Property { get; init; }

    /// <summary>Null takes the dialect of the input or the layout.</summary>
    public CobolDialect? Dialect { get; init; }

    public BorrowedRule? Borrowed { get; init; }

    public bool RestartsForClauses { get; init; }

    public CodePage? Page { get; init; }

    /// <summary>A position in text is a byte of the code page, as it is in a compiler.</summary>
    public bool CountsBytes { get; init; }

    public bool Explains { get; init; }

    /// <summary>
    /// The values are made up, to study the statement. What the dialect refuses is then listed in the plan and run all
    /// the same, and a loop that does not end is stopped early.
    /// </summary>
    public bool HasMadeUpValues { get; init; }

    /// <summary>Use no fast path. Tests hold the fast paths against this.</summary>
    public bool IsPlain { get; init; }

    /// <summary>No result is made, so no statement need record what it did.</summary>
    public bool HasNoResult { get; init; }

    /// <summary>
    /// With no result, a statement is compiled once it has run so often. That costs about as much as these runs did.
    /// </summary>
    public int CompilesAfter { get; init; } = 2000;

    /// <summary>Parses statements, with the entries or the whole program that they may stand in.</summary>
    public static Request Parse(string text, Verb? verb, LayoutOptions? options = null, string? path = null)
    {
        options ??= new LayoutOptions();
        SourceText source = StatementText.SourceOf(text, options.Format, path);
        if (PastedProgram.Divide(source) is not var (dataEnd, start))
            return new Request(ScriptParser.Parse(new StatementText(source), verb, DecimalPoint.Unstated), verb);
        CobolLayout? layout = dataEnd == 0 ? null : LayoutReader.FromText(text, options, dataEnd);
        DecimalPoint point = layout is null ? DecimalPoint.Unstated : Copybook.PointOf([layout.Book]);
        return new Request(ScriptParser.Parse(new StatementText(source, start), verb, point), verb) { Pasted = layout };
    }

    /// <summary>
    /// The request with only those items of large layouts that it names. It is for studying, not for real data.
    /// </summary>
    /// <param name="others">Other statements whose items are kept too.</param>
    public Request Reduced(params Script[] others)
    {
        string[] names = [.. others.Prepend(Script).SelectMany(script => new NameUses(script).All)];
        return this with { Pasted = null, Layouts = [.. Layouts.Select(layout => layout.ReducedTo(names))] };
    }

    /// <summary>The request with its text read under the decimal point of its layouts, and of an input's.</summary>
    public Request WithItsPoint(DataMap? input = null)
    {
        DecimalPoint point = Copybook.PointOf([.. input?.Books ?? [], .. Layouts.Select(layout => layout.Book)]);
        return this with { Script = Script.With(point) };
    }
}

internal enum InputKind
{
    None,
    Text,
    Bytes,
    Record,
    Object,
}

/// <summary>What one kind of input brings to a statement.</summary>
internal sealed record Input(InputKind Kind)
{
    public DataMap? Map { get; init; }

    /// <summary>The record that holds the input's own data.</summary>
    public Item? Record { get; init; }

    /// <summary>An earlier result's Value.</summary>
    public Operand? Subject { get; init; }

    /// <summary>Finds the field that a record shows under a property name.</summary>
    public Func<string, Field?>? FindProperty { get; init; }

    public Slot[] Properties { get; init; } = [];
}
