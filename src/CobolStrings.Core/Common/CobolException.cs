namespace CobolStrings;

/// <summary>An error in a statement, layout, option, record or file. The message says what to fix.</summary>
public sealed class CobolException : Exception
{
    internal CobolException(CobolError error, string message, Exception? cause = null)
        : base(Visible.EscapeLines(message), cause) => Error = error;

    private CobolException(CobolException original, string message)
        : this(original.Error, message, original.InnerException)
    {
        Line = original.Line;
        Column = original.Column;
        RecordNumber = original.RecordNumber;
        Field = original.Field;
        SourcePath = original.SourcePath;
        Offset = original.Offset;
    }

    /// <summary>The kind of error.</summary>
    public CobolError Error { get; }

    /// <summary>The line in the statement or layout, from 1; otherwise 0.</summary>
    public int Line { get; internal init; }

    /// <summary>The column in that line, from 1; otherwise 0.</summary>
    public int Column { get; internal init; }

    /// <summary>The record's number, from 1; 0 if the error is not in a record.</summary>
    public long RecordNumber { get; private init; }

    /// <summary>The item that the error is in, if there is one.</summary>
    public string? Field { get; private init; }

    /// <summary>The file that <see cref="Line"/> counts in, if the text came from one.</summary>
    internal string? SourcePath { get; init; }

    /// <summary>Where a file breaks its format.</summary>
    internal long? Offset { get; init; }

    /// <summary>The same error to throw again, with a reason before it.</summary>
    internal CobolException Because(string reason) => Reworded($"{reason} {Message}");

    internal CobolException InField(string field) =>
        Field is not null ? this : new(this, $"{Visible.Escape(field)}: {Message}") { Field = field };

    internal CobolException InRecord(long number, string where = "") =>
        new(this, $"Record {number}{where}{(Field is null ? ": " : ", field ")}{Message}") { RecordNumber = number };

    internal CobolException InFile(string path) =>
        Reworded($"In '{Visible.Escape(Path.GetFileName(path))}': {Message}");

    internal CobolException WithHint(string hint) => Reworded($"{Message} {hint}");

    internal CobolException Reworded(string message) => new(this, message);
}
