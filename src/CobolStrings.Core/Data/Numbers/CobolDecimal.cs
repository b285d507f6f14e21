using System.Globalization;
using System.Numerics;
using CobolStrings.Data;

namespace CobolStrings;

/// <summary>An exact number with a fraction and more digits than <see cref="decimal"/> holds.</summary>
public readonly struct CobolDecimal : IEquatable<CobolDecimal>, IComparable<CobolDecimal>, IComparable
{
    private readonly BigInteger unscaled;
    private readonly int scale;

    internal CobolDecimal(in Number number)
    {
        unscaled = number.ToBigInteger(Math.Max(0, number.Scale));
        scale = Math.Max(0, number.Scale);
    }

    /// <summary>All the digits, with a period as the point. Serializers keep the value through this property.</summary>
    public string Value => ToString();

    /// <summary>Whether two numbers are equal.</summary>
    public static bool operator ==(CobolDecimal left, CobolDecimal right) => left.Equals(right);

    /// <summary>Whether two numbers differ.</summary>
    public static bool operator !=(CobolDecimal left, CobolDecimal right) => !left.Equals(right);

    /// <summary>Whether the left number is less.</summary>
    public static bool operator <(CobolDecimal left, CobolDecimal right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left number is less or equal.</summary>
    public static bool operator <=(CobolDecimal left, CobolDecimal right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left number is greater.</summary>
    public static bool operator >(CobolDecimal left, CobolDecimal right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left number is greater or equal.</summary>
    public static bool operator >=(CobolDecimal left, CobolDecimal right) => left.CompareTo(right) >= 0;

    /// <summary>The same number, exactly.</summary>
    public static implicit operator CobolDecimal(decimal value) => Parse(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>The same number, exactly.</summary>
    public static implicit operator CobolDecimal(int value) => new(Number.From(value));

    /// <summary>Reads a number with a period as its point.</summary>
    public static CobolDecimal Parse(string text) =>
        TypedNumber.TryParse(text.AsSpan(), out Number number)
            ? new CobolDecimal(number)
            : throw new CobolException(
                CobolError.NotNumeric,
                $"{Visible.Quote(text)} is not a number of up to {Limits.Digits} digits."
            );

    /// <inheritdoc/>
    public int CompareTo(CobolDecimal other) =>
        (unscaled * BigInteger.Pow(10, other.scale)).CompareTo(other.unscaled * BigInteger.Pow(10, scale));

    /// <inheritdoc/>
    public int CompareTo(object? obj) =>
        obj switch
        {
            null => 1,
            CobolDecimal other => CompareTo(other),
            _ => CompareTo(Parse(Convert.ToString(obj, CultureInfo.InvariantCulture) ?? "")),
        };

    /// <inheritdoc/>
    public bool Equals(CobolDecimal other) => CompareTo(other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is CobolDecimal other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => (unscaled / BigInteger.Pow(10, scale)).GetHashCode();

    /// <inheritdoc/>
    public override string ToString() => Number.From(unscaled, scale).ToString();
}
