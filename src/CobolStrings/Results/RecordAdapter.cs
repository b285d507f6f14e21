using System.Collections.ObjectModel;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using CobolStrings.Arguments;
using CobolStrings.Records;

namespace CobolStrings;

/// <summary>
/// Shows a record's fields as properties. Unlike note properties, they cost nothing until they are read.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RecordAdapter : PSPropertyAdapter
{
    private const string IndexerName = "Item";

    // No name starts with this, so an alias can reach a field past the alias of the same name.
    private const char AliasMark = '\u200B';

    private static readonly ConditionalWeakTable<Shape, Collection<string>> TypeNames = new();

    public override Collection<string> GetTypeNameHierarchy(object baseObject) =>
        TypeNames.GetValue(((CobolRecord)baseObject).Shape, ListTypeNames);

    public override Collection<PSAdaptedProperty> GetProperties(object baseObject)
    {
        Column[] columns = ((CobolRecord)baseObject).Shape.Columns;
        var properties = new List<PSAdaptedProperty>(columns.Length);
        foreach (Column column in columns)
            properties.Add(new PSAdaptedProperty(PropertyName(column.Name), column));
        return new Collection<PSAdaptedProperty>(properties);
    }

    public override PSAdaptedProperty? GetProperty(object baseObject, string propertyName)
    {
        var record = (CobolRecord)baseObject;
        if (Find(record.Shape, propertyName) is { } column)
            return new PSAdaptedProperty(PropertyName(column.Name), column);

        // Otherwise PowerShell would give the .NET indexer.
        if (propertyName.Equals(IndexerName, StringComparison.OrdinalIgnoreCase))
            return new PSAdaptedProperty(IndexerName, tag: null);
        if (!IsHostsOwn(propertyName))
            ListFieldsFirst(record);
        return null;
    }

    public override bool IsGettable(PSAdaptedProperty adaptedProperty) => true;

    public override bool IsSettable(PSAdaptedProperty adaptedProperty) =>
        adaptedProperty.Tag is Column && !((CobolRecord)adaptedProperty.BaseObject).Shape.IsReadOnly;

    public override object? GetPropertyValue(PSAdaptedProperty adaptedProperty) =>
        adaptedProperty.Tag is Column column ? Wrap(((CobolRecord)adaptedProperty.BaseObject).Get(column)) : null;

    public override void SetPropertyValue(PSAdaptedProperty adaptedProperty, object value)
    {
        try
        {
            ((CobolRecord)adaptedProperty.BaseObject).Set((Column)adaptedProperty.Tag, PowerShellValues.Unwrap(value));
        }
        catch (CobolException fault)
        {
            // PowerShell hides the message of any other kind of exception.
            throw new SetValueException(fault.Message, fault);
        }
    }

    public override string GetPropertyTypeName(PSAdaptedProperty adaptedProperty) =>
        (GetPropertyValue(adaptedProperty)?.GetType() ?? typeof(object)).FullName!;

    /// <summary>PowerShell refuses an empty name, and keeps a few for itself.</summary>
    internal static string PropertyName(string name) =>
        name.Length == 0
        || name[0] is 'P' or 'p'
            && name.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES"
            ? name + "_"
            : name;

    private static Collection<string> ListTypeNames(Shape shape)
    {
        Collection<string> names = [typeof(CobolRecord).FullName!, typeof(object).FullName!];
        if (Views.RecordColumns.TypeNameOf(shape) is { } widths)
            names.Add(widths);
        return names;
    }

    private static Column? Find(Shape shape, string name)
    {
        name = name.TrimStart(AliasMark);
        bool mayBeRenamed = name is [.., '_'] && PropertyName(name[..^1]) == name;
        return shape.Find(name) ?? (mayBeRenamed ? shape.Find(name[..^1]) : null);
    }

    // PowerShell asks every object for members such as PSStandardMembers and writeErrorStream.
    private static bool IsHostsOwn(string name) =>
        name.StartsWith("PS", StringComparison.Ordinal)
        || name.EndsWith("Stream", StringComparison.Ordinal)
        || typeof(CobolRecord).GetMember(name).Length > 0;

    // PowerShell lists added properties before adapted ones. Add-Member first asks whether its name is free, so on such
    // a question the fields become added properties themselves.
    private static void ListFieldsFirst(CobolRecord record)
    {
        PSMemberInfoCollection<PSPropertyInfo> properties = PSObject.AsPSObject(record).Properties;
        foreach (Column column in record.Shape.Columns)
        {
            string name = PropertyName(column.Name);
            if (properties[name] is PSAliasProperty)
                return;
            if (properties[name] is PSAdaptedProperty)
                properties.Add(new PSAliasProperty(name, AliasMark + name));
        }
    }

    // ConvertTo-Json sees the properties of a nested record only if it comes wrapped.
    private static object? Wrap(object? value) =>
        value switch
        {
            CobolRecord group => new PSObject(group),
            object?[] elements when elements is [CobolRecord, ..] => Array.ConvertAll(elements, Wrap),
            _ => value,
        };
}
