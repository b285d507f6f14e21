using System.Text.RegularExpressions;

namespace CobolStrings.Tests;

public class ArchitectureTests
{
    private static readonly string[] Layers =
    [
        "Common",
        "Text",
        "Syntax",
        "Dialects",
        "Data",
        "Engine",
        "Binding",
        "Records",
        "Running",
        "Files",
    ];

    [Fact]
    public void A_folder_uses_only_those_before_it() =>
        Assert.All(Sources(), source =>
            Assert.All(Regex.Matches(source.Text, @"using (?:static )?CobolStrings\.(\w+)"), used =>
                Assert.InRange(Array.IndexOf(Layers, used.Groups[1].Value), 0, Array.IndexOf(Layers, source.Layer))
            )
        );

    [Fact]
    public void Only_the_dialect_table_names_a_vendor() =>
        Assert.All(Sources().Where(source => source.Layer != "Dialects"), source =>
            Assert.DoesNotMatch(@"CobolDialect\.(?!Default)", source.Text)
        );

    [Fact]
    public void The_core_does_not_refer_to_PowerShell() =>
        Assert.DoesNotContain(typeof(CobolLayout).Assembly.GetReferencedAssemblies(), name =>
            name.Name.Contains("Management")
        );

    private static IEnumerable<(string Layer, string Text)> Sources() =>
        Layers.SelectMany(layer =>
            Directory
                .GetFiles(
                    Path.Combine(RepositoryRoot, "src", "CobolStrings.Core", layer),
                    "*.cs",
                    SearchOption.AllDirectories
                )
                .Select(path => (layer, File.ReadAllText(path)))
        );
}
