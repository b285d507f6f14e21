using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>A conversion's plan and output format, which all its threads share.</summary>
internal sealed class Conversion
{
    // A plan keeps its compiled code, for the next file and the next call.
    private static readonly BoundedCache<CacheKey, Plan> Plans = new(16, plan => plan.Map.Size);

    public Conversion(ConvertRequest request, RecordTypes types, FileFormat? source)
    {
        Request = request;
        Types = types;
        Plan = PlanOf(request.Statement with { HasNoResult = true }, types.Map, types.All[0].Root);
        OutputRecord = request.Output.RecordName is { } name ? SubjectFinder.NamedRecord(types.Map, name) : null;
        if (request.Table is { } table)
        {
            CheckTable(request);
            Tables = new TablePlanner(table, Plan, types, OutputRecord);
            return;
        }
        if (request.Destination is null)
            return;
        if (Plan.Unread is [var lost, ..])
        {
            throw lost.Place.Error(
                CobolError.UnknownName,
                $"{lost.Name} is not in the layout, "
                    + $"so what goes into it cannot reach the output.{Spelling.Suggest(lost.Name, types.Map.Names)} "
                    + "Declare it in the output record, or as a level 01 of its own if it is not needed."
            );
        }
        Output = OutputFormat.Of(request.Output, source, types.Map.Format, Written());
        if (request.KeepsSkipped && source is not null)
            CheckSkippedFit(source, Output.File);
    }

    public ConvertRequest Request { get; }

    public RecordTypes Types { get; }

    public Plan Plan { get; }

    /// <summary>Null writes each record's own level 01.</summary>
    public Item? OutputRecord { get; }

    public OutputFormat? Output { get; }

    public TablePlanner? Tables { get; }

    public string TableLineEnd =>
        Request.Output.LineEnding switch
        {
            LineEnding.CRLF => "\r\n",
            LineEnding.LF => "\n",
            _ => Environment.NewLine,
        };

    public RecordEncoder EncoderFor(RecordType type) =>
        OutputRecord is null || OutputRecord == type.Root
            ? new RecordEncoder(type.Shape, type.Root, Output!)
            : new RecordEncoder(
                new Shape(Types.Map, OutputRecord, RecordView.Standard, Shape.RecordColumns)
                {
                    Chosen = [OutputRecord],
                },
                OutputRecord,
                Output!
            );

    private static Plan PlanOf(Request statement, DataMap map, Item record)
    {
        var key = new CacheKey([statement with { Variables = [] }, map, record, .. statement.Variables]);
        return Plans.Find(key)
            ?? Plans.Keep(key, Planner.Plan(statement, new Input(InputKind.Record) { Map = map, Record = record }));
    }

    private static void CheckTable(ConvertRequest request)
    {
        CobolFileOptions output = request.Output;
        if (request.Destination is null)
            throw PlainForms.Invalid("-As needs a -Destination.");
        bool hasRecordForm =
            output.Encoding is not null
            || output.RecordFormat != RecordFormat.Auto
            || output.Prefix is not null
            || output.BlockSize > 0;
        if (hasRecordForm || request.KeepsSkipped)
        {
            throw PlainForms.Invalid(
                "A table is in UTF-8 and has no records, so -As does not go with -DestinationEncoding, "
                    + "-DestinationFormat, -DestinationPrefix, -BlockSize or -KeepSkipped."
            );
        }
    }

    private static void CheckSkippedFit(FileFormat source, FileFormat output)
    {
        bool hasSameLength = source.Format != RecordFormat.Fixed || source.RecordLength == output.RecordLength;
        if (!source.IsFramedAs(output) || source.Page != output.Page || !hasSameLength)
        {
            throw PlainForms.Invalid(
                "-KeepSkipped copies records unchanged, so the output must have the source's format, "
                    + "code page and record length."
            );
        }
    }

    private WrittenRecord Written()
    {
        Item[] roots = [.. Types.All.Select(type => type.Root).Distinct()];
        bool isAsRead = OutputRecord is null || roots.All(root => root == OutputRecord);
        return new WrittenRecord(Request.Reading.Layout, isAsRead ? roots : [OutputRecord!])
        {
            IsAsRead = isAsRead,
            SharesArea = isAsRead,
        };
    }
}
