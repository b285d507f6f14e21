namespace CobolStrings;

/// <summary>A fault in a statement, layout, option, record or file. The message says what to mend.</summary>
public sealed class CobolException : Exception
{
    internal CobolException(CobolError error, string message, Exception? cause = null)
        : base(Visible.EscapeLines(message), cause) => Error = error;

    /// <summary>The kind of fault.</summary>
    public CobolError Error { get; }

    /// <summary>The line in the statement or layout, from 1; otherwise 0.</summary>
    public int Line { get; internal init; }

    /// <summary>The column in that line, from 1; otherwise 0.</summary>
    public int Column { get; internal init; }

    /// <summary>The record's number, from 1; 0 if no record is at fault.</summary>
    public long RecordNumber { get; private init; }

    /// <summary>The item at fault, if there is one.</summary>
    public string? Field { get; private init; }

    /// <summary>The file that <see cref="Line"/> counts in, if the text came from one.</summary>
    internal string? SourcePath { get; init; }

    /// <summary>Where a file breaks its format.</summary>
    internal long? Offset { get; init; }

    /// <summary>The same fault to throw again, with a reason before it.</summary>
    internal CobolException Because(string reason) =>
        new(Error, $"{reason} {Message}", InnerException)
        {
            Line = Line,
            Column = Column,
            SourcePath = SourcePath,
        };

    internal CobolException InField(string field) =>
        Field is not null ? this : new(Error, $"{Visible.Escape(field)}: {Message}", InnerException) { Field = field };

    internal CobolException InRecord(long number, string where = "") =>
        new(Error, $"Record {number}{where}{(Field is null ? ": " : ", field ")}{Message}", InnerException)
        {
            RecordNumber = number,
            Field = Field,
            Line = Line,
            Column = Column,
        };

    internal CobolException InFile(string path) =>
        new(Error, $"In '{Visible.Escape(Path.GetFileName(path))}': {Message}", InnerException)
        {
            Line = Line,
            Column = Column,
            Offset = Offset,
        };

    internal CobolException WithHint(string hint) => Reworded($"{Message} {hint}");

    internal CobolException Reworded(string message) =>
        new(Error, message, InnerException)
        {
            RecordNumber = RecordNumber,
            Field = Field,
            Line = Line,
            Column = Column,
        };
}
