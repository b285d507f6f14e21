using System.Text;
using System.Text.RegularExpressions;
using Markdig.Syntax;

namespace CobolStrings.Help;

/// <summary>A page as the plain text of an about_ topic.</summary>
internal static partial class AboutTopic
{
    public static string Of(Section page)
    {
        var text = new StringBuilder($"TOPIC\n    {page.Title}\n");
        foreach (Section section in page.Children)
        {
            text.Append('\n').Append(section.Title.ToUpperInvariant()).Append('\n');
            text.AppendJoin(
                "\n",
                section.Blocks.Select(block =>
                    string.Concat(Lines(block).Select(line => $"    {line}".TrimEnd() + "\n"))
                )
            );
        }
        return text.ToString();
    }

    private static IEnumerable<string> Lines(Block block) =>
        block switch
        {
            CodeBlock code => code.Lines.ToString().Split('\n').Select(line => "    " + line),
            ParagraphBlock paragraph => Wrapped(Section.Text(paragraph.Inline)),
            _ => block
                .Descendants<ParagraphBlock>()
                .SelectMany(item =>
                    Wrapped(Section.Text(item.Inline)).Select((line, index) => (index == 0 ? "- " : "  ") + line)
                ),
        };

    private static IEnumerable<string> Wrapped(string text) =>
        Line().Matches(text).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"(\S.{0,71}|\S+)(?: +|$)")]
    private static partial Regex Line();
}
