namespace CobolStrings.Syntax;

/// <summary>A stretch of source text. Statements built from plain parameters have none.</summary>
internal readonly struct Place(SourceText? source, int start, int end)
{
    private const int Context = 60;

    public SourceText? Source { get; } = source;

    public int Start { get; } = start;

    public int End { get; } = end;

    public bool Touches(Place next) => Source == next.Source && End == next.Start;

    public bool StartsLine => Source is not null && Source.Code.AsSpan(0, Start).TrimEnd(' ') is [] or [.., '\n'];

    public Place To(Place last) => new(Source, Start, last.Source == Source ? last.End : End);

    /// <summary>An error with this place's line, and a mark under the place.</summary>
    public CobolException Error(CobolError error, string message)
    {
        if (Source is null)
            return new CobolException(error, message);
        (int number, string line, int column) = Source.Locate(Start);
        int from = Math.Max(0, column - Context);
        int to = Math.Min(line.Length, from + Context + 16);
        string before = (from > 0 ? "..." : "") + Visible.Escape(line[from..column]);
        string shown = before + Visible.Escape(line[column..to]) + (to < line.Length ? "..." : "");
        string mark = new string(' ', before.Length) + new string('^', Math.Max(1, Math.Min(End - Start, to - column)));
        string file = Source.Path is null ? "" : $" of '{Visible.Escape(Source.Path)}'";
        return new CobolException(
            error,
            $"{message}\nAt line {number}, column {column + 1}{file}:\n  {shown.TrimEnd()}\n  {mark}"
        )
        {
            Line = number,
            SourcePath = Source.Path,
            Column = column + 1,
        };
    }

    public CobolException Exceeded(string what, long limit) =>
        Error(CobolError.LimitExceeded, Limits.Describe(what, limit));
}
