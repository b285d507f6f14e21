using CobolStrings.Fuzz;

namespace CobolStrings.Tests;

/// <summary>The fuzzer's seeds, and the inputs on which it once found a fault.</summary>
public class FuzzTests : FileTest
{
    [Fact]
    public void The_texts_of_the_seeds_are_valid()
    {
        Assert.All(Seeds.Copybooks, text => Assert.NotEmpty(CobolLayout.Parse(text).Fields));
        Assert.All(Seeds.Statements, text => Assert.NotEmpty(Run(Seeds.Layout, text).Fields.GetNames()));
    }

    [Theory]
    [InlineData("statement")]
    [InlineData("program")]
    [InlineData("file")]
    public void Most_seeds_run_to_the_end_of_their_target(string name)
    {
        var target = Target.Named(name, Folder);
        byte[][] seeds = [.. target.MakeSeeds()];
        Assert.InRange(seeds.Count(target.Accepts), seeds.Length / 2, seeds.Length);
    }
}
