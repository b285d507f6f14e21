namespace CobolStrings;

/// <summary>How a record's properties are named.</summary>
public enum NameStyle
{
    /// <summary>As in the copybook: SHOP-NAME.</summary>
    Cobol,

    /// <summary>Without hyphens: ShopName.</summary>
    Pascal,
}

/// <summary>What reading does with a damaged number.</summary>
public enum InvalidNumberAction
{
    /// <summary>The value is null, and an error is reported.</summary>
    Error,

    /// <summary>The value is null.</summary>
    Null,

    /// <summary>The value is the field's characters, or for a packed field its bytes in hexadecimal.</summary>
    Text,
}

/// <summary>How a record shows its fields.</summary>
internal sealed record RecordView
{
    public static RecordView Standard { get; } = new();

    /// <summary>A result's fields: text exactly as stored.</summary>
    public static RecordView Exact { get; } = new() { Trims = false, ShowsDamage = true };

    public bool Trims { get; init; } = true;
    public bool TrimsLowValues { get; init; }
    public bool IncludesRedefines { get; init; }
    public bool IsNested { get; init; }
    public NameStyle NameStyle { get; init; }
    public bool ShowsDamage { get; init; }

    public static RecordView Of(bool noTrim, bool isNested, NameStyle style, InvalidNumberAction onInvalid) =>
        new()
        {
            Trims = !noTrim,
            IsNested = isNested,
            NameStyle = style,
            ShowsDamage = onInvalid == InvalidNumberAction.Text,
        };

    public ReadOnlySpan<byte> Trim(Text.Charset charset, ReadOnlySpan<byte> stored)
    {
        if (TrimsLowValues)
            return Trims ? charset.TrimPadding(stored) : charset.TrimLowValues(stored);
        return Trims ? charset.TrimEnd(stored) : stored;
    }
}
