using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>One parameter of a reader, with its value.</summary>
internal sealed record Setting(string Name, object Value, Action<CobolFileOptions> Apply)
{
    public bool IsEncoding => Name == "Encoding";

    public static Setting Of(RecordFormat format) =>
        new("RecordFormat", format, options => options.RecordFormat = format);

    public static Setting Of(RecordPrefix prefix) =>
        prefix.IsRepeated
            ? Of(RecordFormat.FujitsuVariable)
            : new("Prefix", prefix, options => options.Prefix = prefix);

    public static Setting Of(CobolDialect dialect) => new("Dialect", dialect, options => options.Dialect = dialect);

    public static Setting RecordName(string name) => new("RecordName", name, options => options.RecordName = name);

    public static Setting Encoding(string name) => new("Encoding", name, options => options.Encoding = name);

    public static Setting RecordLength(int length) =>
        new("RecordLength", length, options => options.RecordLength = length);

    public static Setting Skip(long records) => new("Skip", records, options => options.Skip = records);

    public static Setting SkipBytes(long bytes) => new("SkipBytes", bytes, options => options.SkipBytes = bytes);

    public static CobolFileOptions ApplyAll(IEnumerable<Setting> settings, CobolFileOptions options)
    {
        options = options.Copy();
        foreach (Setting setting in settings)
            setting.Apply(options);
        return options;
    }

    public override string ToString() => $"-{Name} {Visible.Escape($"{Value}")}";
}
