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

    [Theory]
    [InlineData("PROGRAM-ID. P.", "P")]
    [InlineData("PROGRAM-ID. P. PROGRAM-ID. Q.", "P, Q")]
    public void A_first_program_with_no_name_does_not_hide_the_others(string rest, string others)
    {
        string text = $"DATA DIVISION. WORKING-STORAGE SECTION. 01 A PIC X. PROCEDURE DIVISION. STOP RUN. {rest}";
        string warning = Assert.Single(CobolLayout.Parse(text).Warnings);
        Assert.Contains($"only the first is read. For {others}, use", warning);
    }
}
