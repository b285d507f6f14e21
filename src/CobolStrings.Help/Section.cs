using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace CobolStrings.Help;

/// <summary>A heading of a Markdown page, with the blocks and the lower headings under it.</summary>
internal sealed class Section(string title, int level)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UseYamlFrontMatter().Build();

    public string Title { get; } = title;

    public List<Block> Blocks { get; } = [];

    public List<Section> Children { get; } = [];

    /// <summary>The prose and list items, as plain text.</summary>
    public IEnumerable<string> Paragraphs =>
        Blocks.SelectMany(block =>
            block switch
            {
                ParagraphBlock paragraph => [Text(paragraph.Inline)],
                ListBlock list => list.Descendants<ParagraphBlock>().Select(item => "- " + Text(item.Inline)),
                _ => [],
            }
        );

    public IEnumerable<LinkInline> Links => Blocks.SelectMany(block => block.Descendants<LinkInline>());

    private int Level { get; } = level;

    public Section this[string title] =>
        Children.Find(child => child.Title == title)
        ?? throw new InvalidDataException($"{Title} has no heading {title}.");

    /// <summary>The page's top heading.</summary>
    public static Section Read(string path)
    {
        var open = new Stack<Section>([new Section(path, 0)]);
        foreach (Block block in Markdown.Parse(File.ReadAllText(path), Pipeline))
        {
            if (block is not HeadingBlock heading)
            {
                open.Peek().Blocks.Add(block);
                continue;
            }
            while (open.Peek().Level >= heading.Level)
                open.Pop();
            open.Peek().Children.Add(new Section(Text(heading.Inline), heading.Level));
            open.Push(open.Peek().Children[^1]);
        }
        return open.Last().Children.Single();
    }

    public static string Text(Inline? inline) =>
        inline switch
        {
            CodeInline code => code.Content,
            LineBreakInline => " ",
            ContainerInline container => string.Concat(container.Select(Text)),
            HtmlInline html => html.Tag,
            _ => inline?.ToString() ?? "",
        };

    public string? Code(string language) =>
        Blocks.OfType<FencedCodeBlock>().FirstOrDefault(block => block.Info == language)?.Lines.ToString();
}
