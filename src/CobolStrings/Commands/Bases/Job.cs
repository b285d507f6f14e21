using CobolStrings.Records;
using CobolStrings.Running;

namespace CobolStrings.Commands;

/// <summary>One input, with how to bind a statement for it and how to run that.</summary>
internal readonly struct Job
{
    private readonly Func<StatementRunner, object?, Outcome> run;

    public Job(
        PSObject? input,
        Func<CompiledStatement, BoundStatement> bind,
        Func<StatementRunner, object?, Outcome> run,
        object? data
    )
    {
        Input = input;
        Kind = bind;
        this.run = run;
        Data = data;
    }

    public Job(PSObject input, Shape shape, Func<StatementRunner, object?, Outcome> run, object? data)
    {
        Input = input;
        Kind = shape;
        this.run = run;
        Data = data;
    }

    public PSObject? Input { get; }

    public object? Data { get; }

    /// <summary>The same object for all inputs that one plan serves.</summary>
    public object Kind { get; }

    public BoundStatement Bind(CompiledStatement statement) =>
        Kind is Shape shape ? statement.For(shape) : ((Func<CompiledStatement, BoundStatement>)Kind)(statement);

    public Outcome Run(StatementRunner runner) => run(runner, Data);
}
