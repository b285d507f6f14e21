using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CobolStrings.Tests;

public class ArchitectureTests
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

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
        "Migration",
    ];

    [Fact]
    public void A_folder_uses_only_those_before_it() => Assert.Empty(UsesOfLaterFolders(Sources()));

    [Fact]
    public void A_use_that_needs_no_using_line_is_seen() =>
        Assert.Equal(
            ["Text/Early.cs uses Late"],
            UsesOfLaterFolders([
                ("Text/Early.cs", "namespace N; class Early { object Get() => new Late(); }"),
                ("Files/Late.cs", "namespace N; class Late { Early early; }"),
            ])
        );

    [Fact]
    public void Only_the_dialect_table_names_a_vendor() =>
        Assert.All(Sources().Where(source => LayerOf(source.Path) != "Dialects"), source =>
            Assert.DoesNotMatch(@"CobolDialect\.(?!Default)", source.Text)
        );

    [Fact]
    public void The_core_does_not_refer_to_PowerShell() =>
        Assert.DoesNotContain(typeof(CobolLayout).Assembly.GetReferencedAssemblies(), name =>
            name.Name.Contains("Management")
        );

    // The formatter cannot fold a long string or comment.
    [Fact]
    public void Few_lines_pass_120_columns_and_none_160()
    {
        string[] files = Directory.GetFiles(Path.Combine(RepositoryRoot, "src"), "*.cs", SearchOption.AllDirectories);
        string[] lines = [.. files.SelectMany(File.ReadLines)];
        Assert.InRange(lines.Count(line => line.Length > 120), 0, lines.Length / 100);
        Assert.DoesNotContain(lines, line => line.Length > 160);
    }

    private static string LayerOf(string path) => path.Split('/', '\\')[0];

    private static int Rank(SyntaxTree tree)
    {
        Assert.Contains(LayerOf(tree.FilePath), Layers);
        return Array.IndexOf(Layers, LayerOf(tree.FilePath));
    }

    private static IEnumerable<(string Path, string Text)> Sources()
    {
        string core = Path.Combine(RepositoryRoot, "src", "CobolStrings.Core");
        return Directory
            .GetFiles(core, "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path.GetRelativePath(core, path), File.ReadAllText(path)));
    }

    /// <summary>Asks the compiler what each name means, and in which folder that is declared.</summary>
    private static SortedSet<string> UsesOfLaterFolders(IEnumerable<(string Path, string Text)> sources)
    {
        var options = new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: ["NET"]);
        SyntaxTree[] trees =
        [
            .. sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, options, source.Path)),
        ];
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        var compilation = CSharpCompilation.Create(
            "Core",
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings, options)],
            Directory
                .GetFiles(runtime, "System.*.dll")
                .Where(path => !path.Contains(".Native"))
                .Select(path => MetadataReference.CreateFromFile(path))
        );
        var uses = new SortedSet<string>();
        foreach (SyntaxTree tree in trees)
        {
            SemanticModel model = compilation.GetSemanticModel(tree);
            foreach (SimpleNameSyntax name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                ISymbol symbol = model.GetSymbolInfo(name).Symbol;
                SyntaxTree home = symbol is INamespaceSymbol ? null : symbol?.Locations.FirstOrDefault()?.SourceTree;
                if (home is not null && Rank(home) > Rank(tree))
                    uses.Add($"{tree.FilePath} uses {symbol.Name}");
            }
        }
        return uses;
    }
}
