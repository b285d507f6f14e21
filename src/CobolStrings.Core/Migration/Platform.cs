using CobolStrings.Dialects;
using CobolStrings.Text;

namespace CobolStrings.Migration;

/// <summary>One side of a migration: a compiler and its code page.</summary>
internal sealed record Platform(CobolDialect Dialect, CodePage Page)
{
    public static Platform Old(CobolDialect dialect, CodePage? page) =>
        new(dialect, page ?? (dialect == Rules.HomeOfEbcdic ? CodePage.Ibm037 : CodePage.Latin1));

    /// <summary>With no page given, a move to or from the mainframe changes it, and any other keeps it.</summary>
    public Platform MovedTo(CobolDialect dialect, CodePage? page)
    {
        bool changesFamily = dialect != Dialect && Page.IsEbcdic != (dialect == Rules.HomeOfEbcdic);
        return changesFamily ? Old(dialect, page) : new Platform(dialect, page ?? Page);
    }

    /// <summary>Its name in a message that also has another.</summary>
    public string NameBeside(Platform other) => Dialect == other.Dialect ? Page.Name : $"{Dialect}";
}
