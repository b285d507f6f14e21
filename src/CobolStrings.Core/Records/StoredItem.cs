using CobolStrings.Data;
using CobolStrings.Engine;

namespace CobolStrings.Records;

/// <summary>An item's bytes, in the forms that GetText, GetValue and GetBytes give.</summary>
internal readonly struct StoredItem(FieldType type, Slice stored)
{
    public string Text => Values.Text(type, stored.Bytes);

    public object? Value => type.CanBeDamaged ? Values.Read(type, stored.Bytes) : Text;

    public byte[] Bytes => Values.Bytes(type, stored.Bytes);
}
