using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>Decides what a statement that names no subject works on, and where piped text goes.</summary>
internal sealed class SubjectFinder(Request request, Input input, NameUses uses, OperandBinder operands, Plan plan)
{
    private readonly DataMap map = plan.Map;

    private bool IsPiped => input.Kind is InputKind.Text or InputKind.Bytes;

    public static Item NamedRecord(DataMap map, string name)
    {
        Item item = map.Resolve(new NameTerm(name));
        return item.Parent is null || item.Parent.Entry!.IsImplicit
            ? item.Root
            : throw new CobolException(
                CobolError.InvalidArgument,
                $"{item.Label} is not a record: it is part of {item.Root.Label}. Name a level-01 or level-77 item."
            );
    }

    public Operand? FindUnnamed()
    {
        bool namesSubject = uses.LeavesOffSubject && request.Property is null;
        if (request.RecordName is not null && !IsPiped && !namesSubject)
            plan.Warnings.Add("-RecordName is not used, because no text is piped in and the subject is named.");
        if (!uses.LeavesOffSubject)
        {
            if (request.Property is not null)
                plan.Warnings.Add("-Property is not used, because the statement names its own subject.");
            return null;
        }
        if (request.Property is { } property)
        {
            var name = new NameTerm(property) { IsPlain = true };
            return IsPiped && map.Books.Count == 0 && !operands.Knows(name)
                ? PipedText(property)
                : operands.Source(name, map.Format.Charset, TextClass.Any);
        }
        if (request.RecordName is { } record)
            return operands.Record(NamedRecord(map, record));
        if (input.Subject is not null || input.Record is not null)
            return input.Subject ?? operands.Record(input.Record!);
        if (input.Kind is InputKind.Object or InputKind.Record)
        {
            return plan.Properties is [var only]
                ? only
                : throw new CobolException(
                    CobolError.UnknownName,
                    "Say what to work on, with -Property or in the statement. "
                        + $"The input has: {Visible.List(map.Names)}."
                );
        }
        // A first record that the statement mentions is its working storage, not its subject.
        if (
            map.Records.FirstOrDefault() is { } first
            && !uses.All.Any(name => map.Named(name).Exists(item => item.Root == first))
        )
        {
            return operands.Record(first);
        }
        return IsPiped
            ? PipedText(null)
            : throw new CobolException(
                CobolError.InvalidArgument,
                "There is nothing to work on. Pipe some text in, give -InputObject, "
                    + "or name an item of -Layout or -Variable in the statement."
            );
    }

    /// <summary>
    /// With no layout, or one with gaps, the first subject that nothing declares or fills is the piped text.
    /// </summary>
    public void NamePipedText(Declarer declarer)
    {
        bool carriesUnnamedText = input.Subject?.Item is { Name: null, Entry: null };
        bool hasText = IsPiped || carriesUnnamedText;
        if (!hasText || !declarer.ImpliesIdentifiers || plan.Filled is not null)
            return;
        foreach (Statement statement in request.Script.All)
        {
            foreach (NameTerm name in NameUses.Subjects(statement))
            {
                if (
                    name.IsOwn
                    || operands.Expand(name) is not NameTerm
                    || operands.Knows(name)
                    || IsFilledBefore(name, statement)
                )
                {
                    continue;
                }
                declarer.WarnOfNewName(name.Name);
                string alias = OperandBinder.AliasOf(name);
                operands.Aliases[alias] = IsPiped ? PipedText(alias).Item! : input.Subject!.Item!;
                return;
            }
        }
    }

    public void ChooseFilled(Statement? main, Operand? unnamed)
    {
        if (!IsPiped)
            return;
        if (request.RecordName is { } record)
            plan.Filled = NamedRecord(map, record);
        // Text put in a subject that an earlier statement fills would be lost, so it goes to where that statement
        // reads.
        plan.Filled ??= (main is null ? null : RecordRead(main, unnamed, evenIfFilled: false))
            ?? request
                .Script.All.Select(statement => RecordRead(statement, unnamed, evenIfFilled: false))
                .FirstOrDefault(root => root is not null)
            ?? (main is null ? map.Records.FirstOrDefault() : RecordRead(main, unnamed, evenIfFilled: true));
    }

    private Operand PipedText(string? name)
    {
        plan.Filled = map.Declare(name, FieldType.ElasticText(map.Format.Charset));
        return OperandBinder.Whole(plan.Filled);
    }

    private Item? RecordRead(Statement statement, Operand? unnamed, bool evenIfFilled)
    {
        if (statement is InspectStatement { Subject: null } or UnstringStatement { Subject: null })
            return unnamed?.Item?.Root;
        var roots = new HashSet<Item>();
        foreach (NameTerm name in NameUses.Subjects(statement))
        {
            if (operands.Expand(name) is NameTerm && (evenIfFilled || !IsFilledBefore(name, statement)))
                roots.Add(operands.ItemOf(name).Root);
        }
        return map.Roots.Find(roots.Contains);
    }

    private bool IsFilledBefore(NameTerm name, Statement statement) =>
        uses.Written.Exists(use =>
            use.Name.Name.Equals(name.Name, StringComparison.OrdinalIgnoreCase)
            && use.Name.RefMod is null
            && use.Name.Place.Start < statement.Place.Start
        );
}
