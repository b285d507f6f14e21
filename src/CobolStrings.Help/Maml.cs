using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace CobolStrings.Help;

/// <summary>The cmdlets' pages as the MAML that Get-Help reads.</summary>
internal static class Maml
{
    private static readonly XNamespace Msh = "http://msh";
    private static readonly XNamespace Text = "http://schemas.microsoft.com/maml/2004/10";
    private static readonly XNamespace Command = "http://schemas.microsoft.com/maml/dev/command/2004/10";
    private static readonly XNamespace Dev = "http://schemas.microsoft.com/maml/dev/2004/10";

    // Get-Help ignores a file without the schema attribute.
    public static XDocument Of(IEnumerable<Section> pages) =>
        new(
            new XElement(
                Msh + "helpItems",
                new XAttribute("schema", "maml"),
                new XAttribute(XNamespace.Xmlns + "maml", Text),
                new XAttribute(XNamespace.Xmlns + "command", Command),
                new XAttribute(XNamespace.Xmlns + "dev", Dev),
                pages.Select(Page)
            )
        );

    private static XElement Page(Section page)
    {
        ParameterHelp[] parameters =
        [
            .. page["PARAMETERS"].Children.Where(section => section.Title.StartsWith('-')).Select(ParameterHelp.Of),
        ];
        string[] name = page.Title.Split('-');
        return new XElement(
            Command + "command",
            new XElement(
                Command + "details",
                new XElement(Command + "name", page.Title),
                new XElement(Command + "verb", name[0]),
                new XElement(Command + "noun", name[1]),
                Description(page["SYNOPSIS"].Paragraphs)
            ),
            Description(page["DESCRIPTION"].Paragraphs),
            new XElement(
                Command + "syntax",
                page["SYNTAX"].Children.Select(set => Syntax(page.Title, set, parameters))
            ),
            new XElement(
                Command + "parameters",
                parameters.Select(parameter => Parameter(parameter, parameter.ParameterSets[0]))
            ),
            new XElement(Command + "inputTypes", page["INPUTS"].Children.Select(type => Type("inputType", type))),
            new XElement(Command + "returnValues", page["OUTPUTS"].Children.Select(type => Type("returnValue", type))),
            new XElement(Text + "alertSet", new XElement(Text + "alert", Paragraphs(page["NOTES"].Paragraphs))),
            new XElement(Command + "examples", page["EXAMPLES"].Children.Select(Example)),
            new XElement(
                Command + "relatedLinks",
                page["RELATED LINKS"]
                    .Links.Select(link => new XElement(
                        Text + "navigationLink",
                        new XElement(Text + "linkText", Section.Text(link)),
                        new XElement(Text + "uri")
                    ))
            )
        );
    }

    private static IEnumerable<XElement> Paragraphs(IEnumerable<string> paragraphs) =>
        paragraphs.Select(text => new XElement(Text + "para", text));

    private static XElement Description(IEnumerable<string> paragraphs) =>
        new(Text + "description", Paragraphs(paragraphs));

    private static XElement Type(string element, Section type) =>
        new(
            Command + element,
            new XElement(Dev + "type", new XElement(Text + "name", type.Title)),
            Description(type.Paragraphs)
        );

    // In the order of the page's own syntax, which has the everyday parameters first.
    private static XElement Syntax(string command, Section set, ParameterHelp[] parameters) =>
        new(
            Command + "syntaxItem",
            new XElement(Text + "name", command),
            from word in Regex.Matches(set.Code("")!, @"(?<=[\s\[]-)\w+")
            join parameter in parameters on word.Value equals parameter.Name
            from use in parameter.ParameterSets
            where use.Name == set.Title.Replace(" (Default)", "") || use.Name == "(All)"
            select Parameter(parameter, use)
        );

    private static XElement Parameter(ParameterHelp parameter, ParameterSetHelp use)
    {
        string?[] ways =
        [
            use.ValueFromPipeline ? "ByValue" : null,
            use.ValueFromPipelineByPropertyName ? "ByPropertyName" : null,
        ];
        return new XElement(
            Command + "parameter",
            new XAttribute("required", use.IsRequired),
            new XAttribute("globbing", parameter.SupportsWildcards),
            new XAttribute("position", use.Position.ToLowerInvariant()),
            new XAttribute(
                "pipelineInput",
                ways.Any(way => way is not null) ? $"True ({string.Join(", ", ways.OfType<string>())})" : "False"
            ),
            new XAttribute("aliases", parameter.Aliases.Length == 0 ? "none" : string.Join(", ", parameter.Aliases)),
            new XElement(Text + "name", parameter.Name),
            Description(parameter.Paragraphs),
            parameter.AcceptedValues.Length == 0
                ? null
                : new XElement(
                    Command + "parameterValueGroup",
                    parameter.AcceptedValues.Select(value => new XElement(Command + "parameterValue", value))
                ),
            parameter.Type.EndsWith("SwitchParameter", StringComparison.Ordinal)
                ? null
                : new XElement(
                    Command + "parameterValue",
                    new XAttribute("required", true),
                    parameter.Type.Split('.')[^1]
                ),
            new XElement(Dev + "type", new XElement(Text + "name", parameter.Type)),
            new XElement(Dev + "defaultValue", parameter.DefaultValue == "" ? "None" : parameter.DefaultValue)
        );
    }

    private static XElement Example(Section example) =>
        new(
            Command + "example",
            new XElement(Text + "title", $"--------- {example.Title} ---------"),
            new XElement(
                Dev + "code",
                string.Join("\n\n", new[] { example.Code("powershell"), example.Code("Output") }.OfType<string>())
            ),
            new XElement(Dev + "remarks", Paragraphs(example.Paragraphs))
        );
}
