using System.Globalization;
using System.Text;
using CobolStrings.Data;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Migration;

/// <summary>Makes starting values out of a statement's own literals. It always makes the same ones.</summary>
/// <param name="model">The statement.</param>
/// <param name="otherPage">A second code page, in which the bytes of numbers should look like the literals too.</param>
internal sealed class InputMaker(StatementModel model, CodePage? otherPage = null)
{
    private const string Letters = "abcdefghjkmnpqrstuvwxyz";
    private const string Digits = "1234567890";
    private const string Mixed = "aA1zZ9mM5";

    // The base library does not promise that a seed gives the same numbers in every version.
    private uint state = 1985;
    private string[] atoms = [];
    private string fillers = "";

    /// <summary>A plain input has pointers at 1, counters at 0, and delimiters as the layout has them.</summary>
    public StartingValues Next(bool isPlain)
    {
        var values = new StartingValues();
        atoms = [];
        foreach (CaseInput input in model.Inputs)
        {
            if (atoms.Length == 0 && input.Role >= InputRole.Sought)
                GatherAtoms(values);
            if (!KeepsItsValue(input, isPlain))
                values.Add(model.KeyOf(input.Name, values), input, ValueOf(input, values, isPlain));
            if (input.Role == InputRole.Sought)
                atoms = [];
        }
        return values;
    }

    /// <summary>What a pattern or delimiter is under some values; null if that is not plain to see.</summary>
    public string? TextOf(Term term, StartingValues values)
    {
        if (model.LiteralOf(term) is { } literal)
            return literal;
        if (term is not NameTerm name)
            return null;
        if ((values.Find(model.KeyOf(name, values)) ?? model.ValueOf(model.ItemOf(name))) is not { } value)
            return null;
        int size = model.ItemOf(name)?.Positions ?? 0;
        string text = value is string given
            ? given.PadRight(size)
            : Values.ToText(value).TrimStart('-').PadLeft(size, '0');
        (int start, int length) = Window(name, text.Length, values);
        return text.Substring(start, length);
    }

    /// <summary>The part of an item that its reference modification leaves, from 0.</summary>
    public (int Start, int Length) Window(NameTerm name, int size, StartingValues values)
    {
        int start = (int)Math.Max(0, Math.Min(size, (model.Evaluate(name.RefMod?.Start, values) ?? 1) - 1));
        return (start, (int)Math.Max(0, Math.Min(size - start, model.Evaluate(name.RefMod?.Length, values) ?? size)));
    }

    private static bool HasHexadecimalValue(Item item) =>
        item.Entry?.Value is LiteralTerm { HasBytes: true } || item.Children.Exists(HasHexadecimalValue);

    // Given as text, such a VALUE would move to the other code page by its characters, and hide the difference.
    private bool KeepsItsValue(CaseInput input, bool isPlain) =>
        otherPage is not null
        && input is { Given: null, Item.HoldsMoreThanText: true, Role: InputRole.Sought or InputRole.Subject }
        && HasHexadecimalValue(input.Item)
        && (isPlain || Below(2) == 0);

    private int Below(int bound)
    {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        return (int)(state / 8 % (uint)Math.Max(1, bound));
    }

    private T Pick<T>(params T[] choices) => choices[Below(choices.Length)];

    private void GatherAtoms(StartingValues values)
    {
        IEnumerable<Term> terms = Below(3) == 0 ? model.Sought.Concat(model.Replacements) : model.Sought;
        atoms = [.. terms.Select(term => TextOf(term, values)).OfType<string>().Where(text => text != "").Distinct()];
        string pool = model.WantsDigits && Below(4) > 0 ? Digits : Letters;
        pool = model.ComparesOrder && Below(2) == 0 ? Mixed : pool;
        string unused = string.Concat(pool.Where(c => !Array.Exists(atoms, atom => atom.Contains(c))));
        fillers = unused == "" ? "#" : unused;
        atoms = atoms.Length > 0 ? atoms : [" "];
    }

    private object ValueOf(CaseInput input, StartingValues values, bool isPlain)
    {
        long greatest = input.Item?.Type.Codec?.Greatest ?? int.MaxValue;
        long size = input.Size;
        return input.Role switch
        {
            _ when input.Given is { } constant => GivenValue(input, constant),
            InputRole.Position => Math.Min(greatest, Pick(1, 1, size, size, Math.Min(2, size), 1 + Below(input.Size))),
            InputRole.Pointer when isPlain => 1L,
            InputRole.Pointer => Math.Min(greatest, Pick(1, 1, 0, size, size + 1, 1 + Below(input.Size))),
            InputRole.Counter => isPlain ? 0 : Pick(0, 0, 1, Math.Min(greatest, int.MaxValue)),
            InputRole.Receiver => new string('*', Math.Min(input.Size, 200)),
            _ when input is { IsInGroup: true, Item.Type: { IsCharacters: false, Codec: { } stored } }
                    && Below(2) == 0 => NumberWithSoughtByte(input.Item, stored),
            _ when input.Item?.Type.Codec is { } codec => NumberFor(input.Item, codec),
            InputRole.Sought => SoughtFor(input, isPlain),
            _ => SubjectFor(input, values),
        };
    }

    private object GivenValue(CaseInput input, Term constant)
    {
        if (input.Item!.Type.Codec is null)
            return GivenValues.TextOf(constant, input.Item.Positions, model.Page);
        decimal number =
            constant is NumberTerm written
            && decimal.TryParse(written.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal parsed)
                ? parsed
                : 0;
        return number % 1 == 0 && Math.Abs(number) < long.MaxValue ? (object)(long)number : number;
    }

    private IFormattable NumberFor(Item item, NumberCodec codec)
    {
        string pool = string.Concat(atoms.SelectMany(atom => atom).Where(char.IsAsciiDigit)) + "017";
        int count = Math.Min(codec.Digits, Units.MostDigits);
        string digits = string.Concat(Enumerable.Range(0, Pick(count, 1 + Below(count))).Select(_ => Pick([.. pool])));
        long units = long.Parse(digits, CultureInfo.InvariantCulture);
        return Scaled(item.Type.Picture?.IsSigned == true && Below(2) == 0 ? -units : units, codec);
    }

    private static IFormattable Scaled(long units, NumberCodec codec)
    {
        IFormattable whole = units;
        return codec.Scale is > 0 and <= Units.MostDigits ? (decimal)units / Units.Power(codec.Scale) : whole;
    }

    // A packed 40 or a binary 64 is a space to a statement that takes its group as text.
    private IFormattable NumberWithSoughtByte(Item item, NumberCodec codec)
    {
        int code = Pick(model.Page, otherPage ?? model.Page).SingleBytes.ToByte(Pick(atoms)[0]);
        bool isPacked = codec is PackedCodec;
        long units = isPacked ? code / 16 * 10 + Math.Min(9, code % 16) : code;

        // The last byte of a packed number holds one digit and the sign.
        if (isPacked)
            units = code % 16 > 9 ? code / 16 * (code % 16 == 0xD ? -1 : 1) : 10 * units;
        bool fits =
            code >= 0
            && Math.Abs(units) < Units.Power(Math.Min(codec.Digits, Units.MostDigits))
            && (units >= 0 || item.Type.Picture?.IsSigned == true);
        return fits ? Scaled(units, codec) : NumberFor(item, codec);
    }

    private string SoughtFor(CaseInput input, bool isPlain)
    {
        if ((isPlain || Below(2) == 0) && model.ValueOf(input.Item) is { Length: > 0 } declared)
            return declared;
        string pool = string.Concat(atoms).Trim() + "AB";
        return string.Concat(Enumerable.Range(0, Math.Min(input.Size, 40)).Select(_ => Pick([.. pool])));
    }

    private string SubjectFor(CaseInput input, StartingValues values)
    {
        (int start, int room) = Window(input.Name, input.Size, values);
        var text = new StringBuilder();
        bool isDense = Below(2) == 0;
        for (
            int pieces = Below(12) == 0 ? 0 : 1 + Below(Pick(3, 6, 3 + 2 * (atoms.Length + model.Rooms.Count)));
            pieces > 0;
            pieces--
        )
        {
            text.Append(isDense ? DensePiece() : Word() + Pick(atoms));
        }
        if (!isDense && Below(2) == 0 && text.Length > 0)
            text.Append(Word());
        if (Below(5) == 0 && !input.IsUndeclared)
        {
            // The subject is full, perhaps with what is sought at its very end.
            string last = Pick("", Pick(atoms), Pick(atoms) + Pick(atoms));
            text.Length = Math.Min(text.Length, Math.Max(0, room - last.Length));
            text.Append(Filler(room - last.Length - text.Length)).Append(last);
        }
        text.Length = Math.Min(text.Length, room);
        string whole = Filler(start) + text;
        return input.IsUndeclared ? whole.PadRight(input.Name.RefMod is null ? 1 : input.Size) : whole.TrimEnd(' ');
    }

    // Pieces of patterns make the next one overlap them, or just fail to match.
    private string DensePiece()
    {
        string atom = Pick(atoms);
        int cut = Below(atom.Length);
        return Pick(
            atom,
            atom,
            atom,
            atom + atom,
            atom[..cut],
            atom[cut..],
            Filler(1),
            model.WantsDigits ? Pick("-", ".", " ", "1") : " "
        );
    }

    private string Word()
    {
        int room = model.Rooms.Count > 0 ? Pick([.. model.Rooms]) : 3;
        return Filler(Pick(0, 1, 2, 1 + Below(room), room, room + 1));
    }

    private string Filler(int count)
    {
        int first = Below(fillers.Length);
        return string.Concat(Enumerable.Range(first, Math.Max(0, count)).Select(i => fillers[i % fillers.Length]));
    }
}
