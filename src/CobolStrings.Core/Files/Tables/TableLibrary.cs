using CobolStrings.Engine;
#if NET
using System.Reflection;
using System.Runtime.Loader;
#endif

namespace CobolStrings.Files;

/// <summary>Writes one file from the rows of <see cref="CellRows"/>.</summary>
internal interface ITableWriter : IDisposable
{
    /// <summary>What the file holds in another form than its column's own. It is known once all rows are.</summary>
    IEnumerable<string> Warnings { get; }

    /// <summary>Takes whole rows of one of the file's tables, in the parts of <see cref="RowWriter.Buffers"/>.</summary>
    void Write(int table, ByteBuffer[] parts);

    void Finish();
}

/// <summary>
/// The assembly that writes Parquet and workbooks. It is loaded on first use, and apart from all else, since other
/// modules bring other versions of its packages.
/// </summary>
internal static class TableLibrary
{
#if NET
    private const string Name = "CobolStrings.Tables";

    private static readonly Assembly Core = typeof(TableLibrary).Assembly;
    private static readonly Lazy<Assembly> Library = new(Load);

    public static ITableWriter Open(TableFormat format, Stream stream, Table[] tables)
    {
        Type type = Library.Value.GetType($"{Name}.{format}Writer", throwOnError: true)!;
        return (ITableWriter)Activator.CreateInstance(type, Creating, binder: null, [stream, tables], culture: null)!;
    }

    private const BindingFlags Creating =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.DoNotWrapExceptions;

    // In the module it has a folder of its own. In a program it lies beside the core.
    private static Assembly Load()
    {
        string own = Path.GetDirectoryName(Core.Location) ?? "";
        string folder = Array.Find([Path.Combine(own, "tables"), own], place =>
            File.Exists(Path.Combine(place, $"{Name}.dll"))
        )
            ?? throw new CobolException(
                CobolError.FileNotFound,
                $"{Name}.dll, which writes Parquet and Xlsx, is missing. Install the module again, or use -As Csv."
            );
        return new Context(folder).LoadFromAssemblyName(new AssemblyName(Name));
    }

    private sealed class Context(string folder) : AssemblyLoadContext(TableLibrary.Name)
    {
        protected override Assembly? Load(AssemblyName name)
        {
            if (name.Name == Core.GetName().Name)
                return Core;
            string path = Path.Combine(folder, $"{name.Name}.dll");
            return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
        }
    }
#else
    public static ITableWriter Open(TableFormat format, Stream _, Table[] _1) =>
        throw Binding.PlainForms.Invalid(
            $"-As {format} needs PowerShell 7.4 or later. Windows PowerShell can write Csv and JsonLines."
        );
#endif
}
