using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Running;
using CobolStrings.Text;

namespace CobolStrings;

/// <summary>
/// INSPECT, UNSTRING and STRING statements, compiled once and run on any number of inputs. It is safe to share between
/// threads.
/// </summary>
public sealed class CobolStatement
{
    private readonly CompiledStatement compiled;

    private CobolStatement(Request request) => compiled = new CompiledStatement(request);

    /// <summary>Parses statement text. Names are bound on the first run, since a record brings its own.</summary>
    /// <param name="text">
    /// One or more statements, which may follow their own entries or be a whole program. A result describes the last
    /// INSPECT, UNSTRING or STRING.
    /// </param>
    /// <param name="layout">
    /// The items that the text names. With none, the subject is the input and receivers are implied.
    /// </param>
    /// <param name="dialect">By default that of the record or the layout.</param>
    /// <param name="restartForClauses">
    /// Each FOR clause of TALLYING scans from the start, as under isCOBOL's -ca.
    /// </param>
    /// <param name="encoding">
    /// The code page of byte input and of hexadecimal literals, by name or IBM number. By default Latin-1.
    /// </param>
    /// <exception cref="CobolException">The text is not a valid statement, or the code page is not known.</exception>
    public static CobolStatement Compile(
        string text,
        CobolLayout? layout = null,
        CobolDialect? dialect = null,
        bool restartForClauses = false,
        string? encoding = null
    ) =>
        new(
            Request.Parse(text, verb: null, new LayoutOptions { Dialect = dialect ?? CobolDialect.Default }) with
            {
                Layouts = layout is null ? [] : [layout],
                Dialect = dialect,
                RestartsForClauses = restartForClauses,
                Page = encoding is null ? null : CodePageNames.Parse(encoding),
            }
        );

    /// <summary>Runs on the layout's starting values.</summary>
    /// <exception cref="CobolException">
    /// The statement does not fit the layout, or the data does not fit the statement.
    /// </exception>
    public CobolResult Run()
    {
        StatementRunner runner = Runner(compiled.ForNoInput);
        return new(runner.Run(), runner.Displayed);
    }

    /// <summary>Runs on text, which fills the record that holds the subject.</summary>
    /// <exception cref="CobolException">
    /// The statement does not fit the layout, or the data does not fit the statement.
    /// </exception>
    public CobolResult Run(string text) => Run(text.AsSpan());

    /// <inheritdoc cref="Run(string)"/>
    public CobolResult Run(ReadOnlySpan<char> text)
    {
        StatementRunner runner = Runner(compiled.ForText);
        return new(runner.Run(text), runner.Displayed);
    }

    /// <summary>Runs on bytes in the statement's code page, which fill the record that holds the subject.</summary>
    /// <exception cref="CobolException">
    /// The statement does not fit the layout, or the data does not fit the statement.
    /// </exception>
    public CobolResult Run(ReadOnlySpan<byte> bytes)
    {
        StatementRunner runner = Runner(compiled.ForBytes);
        return new(runner.Run(bytes), runner.Displayed);
    }

    /// <summary>Runs on a copy of a record.</summary>
    /// <exception cref="CobolException">
    /// The statement does not fit the layout, or the data does not fit the statement.
    /// </exception>
    public CobolResult Run(CobolRecord record)
    {
        StatementRunner runner = Runner(compiled.For(record.Shape));
        return new(runner.Run(record), runner.Displayed);
    }

    private StatementRunner Runner(BoundStatement bound)
    {
        var runner = new StatementRunner(compiled, [], accumulates: false);
        runner.Prepare(bound);
        return runner;
    }
}
