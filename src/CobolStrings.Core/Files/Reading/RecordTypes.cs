using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Syntax;

namespace CobolStrings.Files;

/// <summary>The kinds of record in a file, and how -SelectBy tells them apart.</summary>
internal sealed class RecordTypes
{
    private const int MostRemembered = 64;
    private const int MostPlacesRemembered = 1 << 16;
    private readonly ReadRequest request;
    private readonly Item[] selectors;
    private readonly List<(string[] Key, RecordType Type)> variants = [];
    private readonly RecordType standard;
    private readonly TypeCodes codes;
    private bool?[]? namedText;

    // Replaced whole, never changed, so threads share it without a lock.
    private (byte[] Bytes, RecordType Type)[] remembered = [];

    public RecordTypes(DataMap map, ReadRequest request)
    {
        Map = map;
        this.request = request;
        bool hasDefault = request.Options.DefaultVariant.Length > 0;
        bool hasSelectors = request.Options.SelectBy.Length > 0;
        if (hasSelectors ? !request.Options.NamesVariants : request.Options.Variants.Count > 0)
        {
            throw PlainForms.Invalid(
                "-SelectBy and -Variant go together: -SelectBy names the type field, "
                    + "and -Variant says what each of its values means."
            );
        }
        Item first = FirstRecord(map, request.Options.RecordName);
        selectors = Array.ConvertAll(request.Options.SelectBy, field => Selector(field, first));
        codes = new TypeCodes(selectors);
        foreach ((string[] key, string[] names) in request.Options.Variants)
            variants.Add((key, Variant(names)));
        if (hasDefault)
            standard = Variant(request.Options.DefaultVariant);
        else
            standard = selectors.Length == 0 ? Standard(first) : Unknown(selectors[0].Root);
        All = [.. variants.Select(variant => variant.Type).Append(standard).Where(type => !type.Shape.IsUnknown)];
        map.Format.Dates?.Check(map, Roots);
        Size = All.Max(type => AreaSize(map, type.Root));
        HasBinaryFields = Array.Exists(All, type =>
            type.Root.Tree().Exists(item => !item.IsGroup && item.Type.Usage != Usage.Display)
        );
    }

    public DataMap Map { get; }

    public RecordType[] All { get; }

    public Item[] Selectors => selectors;

    public bool HasVariants => selectors.Length > 0;

    public bool HasBinaryFields { get; }

    /// <summary>The bytes of storage in the longest record.</summary>
    public int Size { get; }

    /// <summary>The layout is a table of columns, so a line may go on past its end.</summary>
    public bool IsOpenEnded => All[0].Root.Entry!.IsOpenEnded;

    /// <summary>
    /// The condition that records must meet. It is bound when first asked for, since it needs the file's code page.
    /// </summary>
    public RecordFormula? Where =>
        request.Options.Where is { } text
            ? field ??= RecordFormula.Condition(text, Map, Roots, request.Variables)
            : null;

    private Item[] Roots => [.. All.Select(type => type.Root)];

    public static Item FirstRecord(DataMap map, string? name) =>
        name is not null
            ? SubjectFinder.NamedRecord(map, name)
            : map.Records.FirstOrDefault(root => root.Entry!.Level != 77)
                ?? map.Records.FirstOrDefault()
                ?? throw new CobolException(CobolError.InvalidLayout, "The layout describes no record.");

    /// <summary>
    /// The records of one FD share its area, so a fixed file's records are as long as the longest of them.
    /// </summary>
    public static int AreaSize(DataMap map, Item root)
    {
        root.RequireWhole();
        Item[] sharing =
        [
            .. map.Records.Where(other => other == root || (other.Redefines ?? other) == (root.Redefines ?? root)),
        ];
        Array.ForEach(sharing, other => other.RequireWhole());
        return sharing.Max(other => other.Extent);
    }

    /// <summary>A record's type. One that no variant names gets a type whose shape says so.</summary>
    public RecordType Of(ReadOnlySpan<byte> record) => selectors.Length == 0 ? standard : Select(record);

    /// <summary>For judging a file: whether -Where is sure to pass a record over.</summary>
    public bool PassesOver(ReadOnlySpan<byte> record)
    {
        try
        {
            return Where?.Holds(record) == false;
        }
        catch (CobolException)
        {
            return false;
        }
    }

    /// <summary>How to tell the length of an unframed record.</summary>
    public RecordMeasure Measure()
    {
        if (request.Options.LengthBy is { } text)
        {
            var formula = RecordFormula.Number(text, Map, Roots);
            int reach = formula.Reach;
            return (bytes, isAll) => isAll || bytes.Length >= reach ? formula.Whole(bytes) : null;
        }
        return (bytes, isAll) =>
        {
            if (bytes.Length < (isAll ? codes.Reach : Size))
                return null;
            RecordType type = Of(bytes);
            return type.Shape.IsUnknown ? throw UnknownFault(bytes) : type.UnframedSizeOf(bytes);
        };
    }

    /// <summary>Whether a byte of a record, with its tables full, can be nothing but text.</summary>
    public bool IsText(int offset) =>
        !Array.Exists(All, type => LiesIn(type.Root, type.Root.Offset + offset, IsNotText));

    /// <summary>The same, but not in FILLER or past the record's end, where anything may lie.</summary>
    public bool IsNamedText(int offset)
    {
        if (offset >= Size)
            return false;
        // Packed data asks this of nearly every record.
        namedText ??= new bool?[Math.Min(Size, MostPlacesRemembered)];
        return offset < namedText.Length ? namedText[offset] ??= FindNamedText(offset) : FindNamedText(offset);
    }

    public CobolException UnknownFault(ReadOnlySpan<byte> record) =>
        new CobolException(
            CobolError.UnknownVariant,
            $"No variant is named {Visible.Quote(string.Join(",", codes.KeyOf(record)))}. "
                + $"-Variant has: {Visible.List(variants.Select(variant => string.Join(",", variant.Key)))}. "
                + $"Add it there, or give a -DefaultVariant.{(request.IsForWriting ? "" : " -Where can pass such records over.")}"
        ).InField(string.Join(",", selectors.Select(selector => selector.Label)));

    private bool FindNamedText(int offset) =>
        !Array.Exists(All, type =>
            LiesIn(type.Root, type.Root.Offset + offset, item => item.Name is null || IsNotText(item))
        );

    private static bool IsNotText(Item item) => item.Type.Usage != Usage.Display;

    private static bool LiesIn(Item item, int offset, Func<Item, bool> isOfKind)
    {
        if (offset < item.Offset || offset >= item.Offset + item.Extent)
            return false;
        if (!item.IsGroup)
            return isOfKind(item);
        int inFirstElement = item.Offset + (offset - item.Offset) % item.Size;
        return item.Children.Exists(child => LiesIn(child, inFirstElement, isOfKind));
    }

    private Item Selector(string name, Item near)
    {
        Item item = Map.Resolve(name, near);
        return item.Tables.Length == 0 && !item.IsMoved
            ? item
            : throw PlainForms.Invalid(
                $"-SelectBy needs a field with a fixed place, and {item.Label} is in or after a table."
            );
    }

    private RecordType Standard(Item root) =>
        NewType(root, Field.IsFirstDefinition, request.Options.RecordName is null ? [] : [root], isUnknown: false);

    private RecordType Variant(string[] names)
    {
        Item[] chosen = Array.ConvertAll(names, name => Map.Resolve(name));
        if (chosen.Length == 0 || Array.Exists(chosen, item => item.Root != chosen[0].Root))
            throw PlainForms.Invalid("Each value of -Variant names one level-01 item, or redefinitions within one.");
        var path = new HashSet<Item>();
        foreach (Item item in chosen)
        {
            for (Item? step = item; step is not null; step = step.Parent)
                path.Add(step);
        }
        var displaced = new HashSet<Item?>(path.Select(item => item.Redefines));
        return NewType(
            chosen[0].Root,
            item => item.Redefines is null ? !displaced.Contains(item) : path.Contains(item),
            path,
            isUnknown: false
        );
    }

    // Only what all types share is shown. The bytes are all kept, so the record can be written back.
    private RecordType Unknown(Item root)
    {
        bool hasSeveralRecords = variants.Exists(variant => variant.Type.Root != root);
        return NewType(
            root,
            item =>
                Array.Exists(selectors, selector => selector.IsWithin(item) || item.IsWithin(selector))
                || !hasSeveralRecords && item is { Redefines: null, IsRedefined: false },
            chosen: [],
            isUnknown: true
        );
    }

    private RecordType NewType(Item root, Func<Item, bool> isTaken, HashSet<Item> chosen, bool isUnknown) =>
        new(
            new Shape(
                Map,
                root,
                request.View with
                {
                    TrimsLowValues = request.Options.TrimLowValues,
                    IncludesRedefines = request.Options.IncludeRedefines,
                },
                Shape.RecordColumns
            )
            {
                IsRecordOnly = true,
                IsTaken = isTaken,
                Chosen = chosen,
                IsUnknown = isUnknown,
            }
        );

    private RecordType Select(ReadOnlySpan<byte> record)
    {
        (byte[] Bytes, RecordType Type)[] known = remembered;
        foreach ((byte[] bytes, RecordType type) in known)
        {
            if (codes.AreIn(record, bytes))
                return type;
        }
        string[] key = codes.KeyOf(record);
        RecordType found = variants.Find(variant => codes.Matches(variant.Key, key, ignoresPadding: false)).Type
            ?? variants.Find(variant => codes.Matches(variant.Key, key, ignoresPadding: true)).Type
            ?? standard;
        if (known.Length < MostRemembered && record.Length >= codes.Reach)
            remembered = [.. known, (codes.BytesIn(record), found)];
        return found;
    }
}
