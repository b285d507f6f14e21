using CobolStrings.Files;

namespace CobolStrings.Views;

/// <summary>Draws a report on a file, and its problems, within 80 columns.</summary>
internal static class ReportDrawing
{
    private const int Width = 76;
    private const int MostDrawn = 5;

    public static string Draw(FileReport report)
    {
        string verdict = report.IsValid ? "no problems" : Visible.Count(report.ProblemCount, "problem");
        List<string> lines =
        [
            $"{Visible.Escape(Path.GetFileName(report.Path))}: {Visible.Count(report.Records, "record")}, {verdict}",
        ];
        if (report.Format is not null)
            lines.AddRange(Indented($"It holds {report.Format}."));
        if (report.Findings.Settings.Length > 0)
            lines.AddRange(Indented($"Open it with {string.Join<Setting>(" ", report.Findings.Settings)}"));
        if (report.IsEncodingGuessed)
            lines.AddRange(Indented("The code page is a guess. Check accents, brackets and currency signs."));
        lines.AddRange(report.Notes.SelectMany(Indented));
        lines.AddRange(report.Problems.Take(MostDrawn).Select(problem => "\n" + Draw(problem)));
        if (report.ProblemCount > MostDrawn)
        {
            lines.Add(
                $"\nAnd {report.ProblemCount - MostDrawn} more. The Problems property has the first {report.Problems.Length}."
            );
        }
        return string.Join("\n", lines);
    }

    public static string Draw(FileReportProblem problem)
    {
        string?[] place =
        [
            problem.Record > 0 ? $"Record {problem.Record}" : "The file",
            problem.Field is null ? null : $"field {Visible.Escape(problem.Field)}",
            problem.Offset is null ? null : $"offset {problem.Offset}",
        ];
        IEnumerable<string> picture = problem
            .Problem.Picture.Where(row => row != "")
            .Select(row => "    " + row.TrimEnd());
        return string.Join("\n", [string.Join(", ", place.OfType<string>()), .. Indented(problem.Message), .. picture]);
    }

    private static IEnumerable<string> Indented(string text) =>
        Visible.Wrap(Visible.Escape(text), Width).Select(line => "  " + line);
}
