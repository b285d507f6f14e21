using System.Collections.ObjectModel;
using System.ComponentModel;
using CobolStrings.Arguments;
using CobolStrings.Records;

namespace CobolStrings;

/// <summary>
/// Shows a record's fields as properties. Unlike note properties, they cost nothing until they are read.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RecordAdapter : PSPropertyAdapter
{
    private static readonly Collection<string> TypeNames = [typeof(CobolRecord).FullName!, typeof(object).FullName!];

    public override Collection<string> GetTypeNameHierarchy(object baseObject) => TypeNames;

    public override Collection<PSAdaptedProperty> GetProperties(object baseObject)
    {
        Column[] columns = ((CobolRecord)baseObject).Shape.Columns;
        var properties = new List<PSAdaptedProperty>(columns.Length);
        foreach (Column column in columns)
            properties.Add(new PSAdaptedProperty(PropertyName(column.Name), column));
        return new Collection<PSAdaptedProperty>(properties);
    }

    public override PSAdaptedProperty? GetProperty(object baseObject, string propertyName) =>
        ((CobolRecord)baseObject).Shape.Find(propertyName) is { } column
            ? new PSAdaptedProperty(PropertyName(column.Name), column)
            : null;

    public override bool IsGettable(PSAdaptedProperty adaptedProperty) => true;

    public override bool IsSettable(PSAdaptedProperty adaptedProperty) =>
        !((CobolRecord)adaptedProperty.BaseObject).Shape.IsReadOnly;

    public override object? GetPropertyValue(PSAdaptedProperty adaptedProperty) =>
        Wrap(((CobolRecord)adaptedProperty.BaseObject).Get((Column)adaptedProperty.Tag));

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

    // ConvertTo-Json sees the properties of a nested record only if it comes wrapped.
    private static object? Wrap(object? value) =>
        value switch
        {
            CobolRecord group => new PSObject(group),
            object?[] elements when elements is [CobolRecord, ..] => Array.ConvertAll(elements, Wrap),
            _ => value,
        };
}
