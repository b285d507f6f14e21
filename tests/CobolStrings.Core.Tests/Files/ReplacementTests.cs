using CobolStrings.Engine;
using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>Files take their places together or not at all, and the only copy is never deleted.</summary>
public class ReplacementTests : FileTest
{
    private static readonly CobolLayout Layout = CobolLayout.Parse("01 R PIC XX.");

    [Fact]
    public void A_later_file_that_fails_takes_the_earlier_ones_back()
    {
        Save(Latin1("old"), "a");
        Save(Latin1("old"), "c");
        void Replace(string source, string destination, string backup) =>
            File.Replace(source, destination == PathOf("c") ? PathOf("none/c") : destination, backup);
        Fails(CobolError.FileError, () => WriteNew(new() { Replace = Replace }, "a", "b", "c"));
        Assert.Equal(["a old", "c old"], Contents());
    }

    [Fact]
    public void An_old_file_that_left_its_name_is_put_back()
    {
        Save(Latin1("old"), "a");
        static void Replace(string source, string destination, string backup)
        {
            File.Move(destination, backup);
            throw new IOException("Error 1177.");
        }
        Fails(CobolError.FileError, () => WriteNew(new() { Replace = Replace }, "a", "b"), "left as it was");
        Assert.Equal(["a old"], Contents());
    }

    [Fact]
    public void The_new_file_is_kept_and_named_if_the_old_one_is_gone()
    {
        Save(Latin1("old"), "a");
        static void Replace(string source, string destination, string backup)
        {
            File.Delete(destination);
            throw new IOException("Error 1176.");
        }
        CobolException fault = Fails(CobolError.FileError, () => WriteNew(new() { Replace = Replace }, "a"));
        string kept = Assert.Single(Directory.GetFiles(Folder));
        Assert.Equal("new", File.ReadAllText(kept));
        Assert.Contains(kept, fault.Message);
    }

    [Theory]
    [InlineData("data")]
    [InlineData("converted")]
    public void A_destination_that_changes_during_a_conversion_is_kept(string name)
    {
        ConvertRequest request = Converting(Layout, "CONTINUE") with { Destination = PathOf(name) };
        void Change(Progress progress)
        {
            if (progress == Progress.Done)
                File.Move(Save(Latin1("later"), "other"), PathOf(name), overwrite: true);
        }
        Fails(CobolError.NotWritten, () => FileConverter.Convert(Save(Latin1("abcd")), request, Change), "meanwhile");
        Assert.Equal("later", File.ReadAllText(PathOf(name)));
    }

    [Fact]
    public void A_warning_can_still_keep_the_old_file()
    {
        ConvertRequest request = Converting(Layout, "MOVE 'long' TO T MOVE T TO R") with
        {
            Destination = Save(Latin1("abcd")),
            Replacing = new() { Warn = warning => throw new OperationCanceledException(warning) },
        };
        var stop = Assert.Throws<OperationCanceledException>(() =>
            FileConverter.Convert(PathOf("data"), request, _ => { })
        );
        Assert.Contains("cut short", stop.Message);
        Assert.Equal(["data abcd"], Contents());
    }

    [Fact]
    public void A_member_of_the_records_layout_is_not_replaced()
    {
        string member = Save(Latin1("05 A PIC XX."), "PART.cpy");
        var layout = CobolLayout.Load(Save(Latin1("01 R. COPY PART."), "R.cpy"));
        Fails(CobolError.InvalidArgument, () => CobolFile.Write(member, CobolFile.Read(Save(Latin1("ab")), layout)));
        Fails(CobolError.InvalidArgument, () =>
            FileConverter.Convert(PathOf("data"), Converting(layout, "CONTINUE") with { RejectPath = member }, _ => { })
        );
        Assert.Equal("05 A PIC XX.", File.ReadAllText(member));
    }

    private void WriteNew(ReplaceOptions options, params string[] names)
    {
        using var replacement = new Replacement(options);
        Array.ForEach(names, name => replacement.Create(PathOf(name)).Write(new Slice(Latin1("new"))));
        replacement.Commit([]);
    }

    private IEnumerable<string> Contents() =>
        Directory.GetFiles(Folder).Select(path => $"{Path.GetFileName(path)} {File.ReadAllText(path)}").Order();
}
