using System.Text;
using CobolStrings.Files;

namespace CobolStrings.Tables;

/// <summary>The rows of one sheet, which wait in a temporary file until all its columns are known.</summary>
internal sealed class Sheet : IDisposable
{
    private const int MostRows = 1_048_575;
    private const int MostColumns = 16_384;
    private BinaryWriter? waiting;

    public Sheet(Table table)
    {
        Name = table.Name;
        if (table.Columns.Length > MostColumns)
            throw TooMany($"{MostColumns} columns", "Choose some with -Property");
        Columns = Array.ConvertAll(table.Columns, column => new SheetColumn(column));
    }

    public string Name { get; }

    public SheetColumn[] Columns { get; }

    public int Rows { get; private set; }

    public void Add(ReadOnlySpan<byte> rows)
    {
        if (rows.IsEmpty)
            return;
        waiting ??= NewTemporary();
        waiting.Write(rows.Length);
        waiting.Write(rows);
        while (!rows.IsEmpty)
        {
            if (++Rows > MostRows)
                throw TooMany($"{MostRows} rows under its header", "Take a part with -Skip, -First or -Where");
            foreach (SheetColumn column in Columns)
                column.Notice(CellRows.Take(ref rows, out ReadOnlySpan<byte> content), content);
        }
    }

    /// <summary>The rows in the portions that they were added in.</summary>
    public IEnumerable<byte[]> Portions()
    {
        if (waiting?.BaseStream is not { } stream)
            yield break;
        stream.Position = 0;
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        while (stream.Position < stream.Length)
            yield return reader.ReadBytes(reader.ReadInt32());
    }

    public void Dispose() => waiting?.BaseStream.Dispose();

    private static BinaryWriter NewTemporary() =>
        new(
            File.Open(
                Path.GetTempFileName(),
                new FileStreamOptions { Access = FileAccess.ReadWrite, Options = FileOptions.DeleteOnClose }
            )
        );

    private CobolException TooMany(string limit, string advice) =>
        new(
            CobolError.LimitExceeded,
            $"A sheet holds {limit}, and {Name} has more. {advice}, or use -As Csv or Parquet."
        );
}
