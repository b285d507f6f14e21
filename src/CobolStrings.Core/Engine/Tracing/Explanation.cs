using System.Text;

namespace CobolStrings.Engine;

/// <summary>
/// Draws a trace in plain characters within 80 columns: the text, a letter under each match, and a key.
/// </summary>
internal sealed class Explanation
{
    private const int Width = 78;
    private const int Margin = 8;
    private const int Columns = 64;
    private const int MostRows = 8;
    private const int MostSteps = 6;
    private const int MostEntries = 52;
    private readonly StringBuilder output = new();

    public static string Draw(Trace trace)
    {
        var drawing = new Explanation();
        trace.Sections.ForEach(drawing.Section);
        return drawing.output.ToString().TrimEnd();
    }

    private static char Letter(int entry) =>
        entry switch
        {
            < 26 => (char)('a' + entry),
            < MostEntries => (char)('A' + entry - 26),
            _ => '#',
        };

    // East Asian characters and emoji take two columns of a terminal.
    private static int ColumnsOf(string cell) =>
        cell.Length == 1
        && cell[0]
            is (>= '\u1100' and <= '\u115F')
                or (>= '\u2E80' and <= '\uA4CF')
                or (>= '\uAC00' and <= '\uD7A3')
                or (>= '\uF900' and <= '\uFAFF')
                or (>= '\uFF00' and <= '\uFF60')
            ? 2
            : cell.Length;

    private void Section(TraceSection section)
    {
        Wrap("", section.Title);
        Picture(section);
        for (int i = 0; i < Math.Min(MostEntries, section.Entries.Count); i++)
        {
            TraceEntry entry = section.Entries[i];
            Wrap($"  {Letter(i)}  ", entry.Phrase);
            if (entry.Region is var (start, end))
                Wrap("       ", $"region: positions {start + 1} to {end}");
            foreach (CobolStep step in entry.Steps.Take(MostSteps))
                Wrap("       ", $"at {step}");
            if (entry.Steps.Count > MostSteps)
                Wrap("       ", $"and {entry.Steps.Count - MostSteps} more (see Steps)");
            entry.Notes.ForEach(note => Wrap("       ", note));
        }
        if (section.Entries.Count > MostEntries)
            Wrap("  #  ", $"{section.Entries.Count - MostEntries} more (see Steps)");
        section.Notes.ForEach(note => Wrap("  ", note));
        output.Append('\n');
    }

    private void Picture(TraceSection section)
    {
        char[] marks = new string(' ', section.Text.Length).ToCharArray();
        for (int i = 0; i < section.Entries.Count; i++)
        {
            foreach (CobolStep step in section.Entries[i].Steps)
                marks.AsSpan(step.Position - 1, step.Length).Fill(Letter(i));
            if (section.Entries[i].Delimiter is var (start, end))
                marks.AsSpan(start, end - start).Fill('^');
        }
        int shown = 0;
        int rows = 0;
        for (int start = 0, end; start < marks.Length && rows < MostRows; start = end)
        {
            end = EndOfRow(section, start);
            // Of a long text, only the first row and those in which something happened.
            if (
                start > 0
                && marks.Length > 4 * Columns
                && Array.FindIndex(marks, start, end - start, mark => mark != ' ') < 0
            )
            {
                continue;
            }
            if (start > shown)
                Wrap(new string(' ', Margin), $"(positions {shown + 1} to {start} not shown)");
            Rows(section, marks, start, end);
            shown = end;
            rows++;
        }
        if (shown < marks.Length)
            Wrap(new string(' ', Margin), $"(positions {shown + 1} to {marks.Length} not shown)");
    }

    private static int EndOfRow(TraceSection section, int start)
    {
        int columns = 0;
        for (int end = start; end < section.Text.Length; end++)
        {
            columns += CellColumns(section, end);
            if (columns > Columns)
                return end;
        }
        return section.Text.Length;
    }

    private static string Padded(string cell, int columns) => cell + new string(' ', columns - ColumnsOf(cell));

    private static int CellColumns(TraceSection section, int position) =>
        Math.Max(
            ColumnsOf(Visible.Cell(section.Text, position)),
            section.Afterwards is { } after ? ColumnsOf(Visible.Cell(after, position)) : 0
        );

    private void Rows(TraceSection section, char[] marks, int start, int end)
    {
        string Row(Func<int, int, string> cell) =>
            string.Concat(
                Enumerable.Range(start, end - start).Select(position => cell(position, CellColumns(section, position)))
            );
        string Characters(string text) => Row((position, columns) => Padded(Visible.Cell(text, position), columns));

        Line($"{start + 1, Margin - 1} |{Characters(section.Text)}|");
        Line($"{"", Margin + 1}{Row((position, columns) => new string(marks[position], columns))}");
        for (int i = 0; i < Math.Min(MostSteps, section.Entries.Count); i++)
        {
            if (section.Entries[i].Region is var (first, last) && first < end && last > start)
            {
                string region = Row(
                    (position, columns) => new string(position >= first && position < last ? '~' : ' ', columns)
                );
                Line($"{"", Margin + 1}{region} ({Letter(i)})");
            }
        }
        if (section.Afterwards is { } after)
            Line($"{"gives", Margin - 1} |{Characters(after)}|");
    }

    private void Line(string line)
    {
        if (!string.IsNullOrWhiteSpace(line))
            output.Append(line.TrimEnd()).Append('\n');
    }

    private void Wrap(string lead, string text)
    {
        foreach (string line in Visible.Wrap(Visible.Escape(text), Width - lead.Length))
        {
            Line(lead + line);
            lead = new string(' ', lead.Length);
        }
    }
}
