using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>NUMERIC, of a numeric item. A compiler's test is stricter than reading the number is.</summary>
internal sealed class NumericTest(Operand item, SignRules signs) : Test
{
    public Operand Item => item;

    public SignRules Signs => signs;

    public override bool Holds(Machine machine) => item.Type.Codec!.IsNumeric(item.Locate(machine).Bytes, signs);
}
