using System.Text;
using System.Text.RegularExpressions;
using CobolStrings.Engine;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Rows of JSON Lines. Numbers keep all their digits.</summary>
internal sealed class JsonRows(Conversion conversion, RecordLoader loader, Machine machine)
    : RowWriter(conversion, loader, machine)
{
    // Besides what JSON forbids, this has what some readers take for the end of a line.
    private static readonly Regex Special = new(@"[""\\\x00-\x1F\u0085\u2028\u2029]");

    private readonly Utf8Text utf8 = new(Escape);
    private readonly byte[] lineEnd = Encoding.UTF8.GetBytes(conversion.TableLineEnd);
    private readonly Dictionary<TableColumn[], byte[][]> keys = [];

    // All record types share one file, and keep their order in it.
    protected override ByteBuffer[] PartsFor(int table) => Buffers[0];

    protected override void WriteRow(TableColumn[] columns)
    {
        WriteObject(columns);
        Output.Append(lineEnd);
    }

    protected override void WriteNull() => Output.Append("null"u8);

    protected override void WriteText(TableColumn column, Charset charset, ReadOnlySpan<byte> text)
    {
        Put('"');
        utf8.Append(Output, charset, text);
        Put('"');
    }

    protected override void WriteDate(TableColumn column, DateTime date)
    {
        Put('"');
        base.WriteDate(column, date);
        Put('"');
    }

    private static string Escape(string text) =>
        Special.Replace(text, found => found.Value is "\"" or "\\" ? $"\\{found}" : $"\\u{(int)found.Value[0]:x4}");

    private static byte[] Key(TableColumn column, int index) =>
        Encoding.UTF8.GetBytes($"{(index > 0 ? "," : "")}\"{Escape(column.Name)}\":");

    private void WriteObject(TableColumn[] members)
    {
        if (!keys.TryGetValue(members, out byte[][]? names))
            names = keys[members] = [.. members.Select(Key)];
        Put('{');
        for (int i = 0; i < members.Length; i++)
        {
            Output.Append(names[i]);
            WriteValue(members[i]);
        }
        Put('}');
    }

    private void WriteArray(TableColumn[] elements)
    {
        Put('[');
        for (int i = 0; i < elements.Length && TryLocate(elements[i], out _); i++)
        {
            if (i > 0)
                Put(',');
            WriteValue(elements[i]);
        }
        Put(']');
    }

    private void WriteValue(TableColumn column)
    {
        if (column.Elements is { } elements)
            WriteArray(elements);
        else if (column.Members is { } members)
            WriteObject(members);
        else
            WriteCell(column);
    }
}
