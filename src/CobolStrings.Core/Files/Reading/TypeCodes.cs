using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>The fields that hold a record's type, and whether their values are those that a variant names.</summary>
internal sealed class TypeCodes(Item[] fields)
{
    private static readonly char[] Padding = [' ', '\0'];

    /// <summary>The bytes of a record up to the end of its type.</summary>
    public int Reach { get; } =
        fields.Length == 0 ? 0 : fields.Max(field => field.Offset - field.Root.Offset + field.Size);

    /// <summary>The bytes of the fields, run together. The record must reach their end.</summary>
    public byte[] BytesIn(ReadOnlySpan<byte> record)
    {
        var bytes = new List<byte>();
        foreach (Item field in fields)
            bytes.AddRange(BytesOf(field, record).ToArray());
        return [.. bytes];
    }

    public bool AreIn(ReadOnlySpan<byte> record, ReadOnlySpan<byte> bytes)
    {
        foreach (Item field in fields)
        {
            if (!BytesOf(field, record).SequenceEqual(bytes[..field.Size]))
                return false;
            bytes = bytes[field.Size..];
        }
        return true;
    }

    public string[] KeyOf(ReadOnlySpan<byte> record)
    {
        string[] key = new string[fields.Length];
        for (int i = 0; i < key.Length; i++)
        {
            FieldType type = fields[i].Type;
            ReadOnlySpan<byte> stored = BytesOf(fields[i], record);
            key[i] =
                type.IsNumber && stored.Length == fields[i].Size
                    ? Values.ToText(Values.Read(type, stored, showsDamage: true))
                    : Values.Text(type, stored).TrimEnd(' ');
        }
        return key;
    }

    /// <summary>Several fields' values may be given as a list, joined by commas, or run together.</summary>
    public bool Matches(string[] given, string[] key, bool ignoresPadding)
    {
        if (ignoresPadding)
            key = Array.ConvertAll(key, value => value.Trim(Padding));
        if (given is [var only] && key.Length > 1)
        {
            if (only == string.Concat(key))
                return true;
            given = Array.ConvertAll(only.Split(','), part => part.Trim());
        }
        return given.Length == key.Length
            && Enumerable
                .Range(0, key.Length)
                .All(i =>
                    (ignoresPadding ? given[i].Trim(Padding) : given[i].TrimEnd(' ')) == key[i]
                    || (fields[i].Type.IsNumber || ignoresPadding && key[i].All(char.IsAsciiDigit))
                        && AreSameNumber(given[i], key[i])
                );
    }

    private static bool AreSameNumber(string one, string other) =>
        TypedNumber.TryParse(one.AsSpan(), out Number first)
        && TypedNumber.TryParse(other.AsSpan(), out Number second)
        && new CobolDecimal(first) == new CobolDecimal(second);

    private static ReadOnlySpan<byte> BytesOf(Item field, ReadOnlySpan<byte> record)
    {
        int start = Math.Min(record.Length, field.Offset - field.Root.Offset);
        return record.Slice(start, Math.Min(field.Size, record.Length - start));
    }
}
