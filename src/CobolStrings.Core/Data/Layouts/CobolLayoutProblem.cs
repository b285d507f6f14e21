using CobolStrings.Syntax;

namespace CobolStrings;

/// <summary>A member or an entry of a program that was set aside. Whatever does not depend on it can be used.</summary>
public sealed class CobolLayoutProblem
{
    private readonly CobolException fault;

    internal CobolLayoutProblem(Problem problem)
    {
        Name = problem.Name;
        fault = problem.Fault;
    }

    /// <summary>The member or item.</summary>
    public string Name { get; }

    /// <summary>The file in which it stands; null for text.</summary>
    public string? Path => fault.SourcePath;

    /// <summary>Its line there, from 1.</summary>
    public int Line => fault.Line;

    /// <summary>The kind of fault.</summary>
    public CobolError Error => fault.Error;

    /// <summary>The cause, and what to fix.</summary>
    public string Message => fault.Message.Split('\n')[0];

    /// <summary>The place and the cause in one line.</summary>
    public override string ToString() => $"{Visible.Escape(System.IO.Path.GetFileName(Path) ?? "")}({Line}): {Message}";
}
