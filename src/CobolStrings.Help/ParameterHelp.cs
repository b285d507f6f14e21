using YamlDotNet.Serialization;

namespace CobolStrings.Help;

/// <summary>A parameter's YAML block, as PlatyPS 1.0 writes it.</summary>
internal sealed class ParameterHelp
{
    private static readonly IDeserializer Yaml = new DeserializerBuilder().IgnoreUnmatchedProperties().Build();

    public string Name { get; private set; } = "";

    public string[] Paragraphs { get; private set; } = [];

    public string Type { get; set; } = "";

    public string DefaultValue { get; set; } = "";

    public bool SupportsWildcards { get; set; }

    public string[] Aliases { get; set; } = [];

    public string[] AcceptedValues { get; set; } = [];

    public ParameterSetHelp[] ParameterSets { get; set; } = [];

    public static ParameterHelp Of(Section section)
    {
        ParameterHelp parameter = Yaml.Deserialize<ParameterHelp>(
            section.Code("yaml") ?? throw new InvalidDataException($"{section.Title} has no YAML block.")
        );
        parameter.Name = section.Title.TrimStart('-');
        parameter.Paragraphs = [.. section.Paragraphs];
        return parameter;
    }
}

internal sealed class ParameterSetHelp
{
    public string Name { get; set; } = "";

    public string Position { get; set; } = "Named";

    public bool IsRequired { get; set; }

    public bool ValueFromPipeline { get; set; }

    public bool ValueFromPipelineByPropertyName { get; set; }
}
