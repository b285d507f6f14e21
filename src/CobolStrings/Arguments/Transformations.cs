using System.Collections;
using System.Globalization;

namespace CobolStrings.Arguments;

/// <summary>Lets -Encoding take an Encoding object as well as a name or a number.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingNameAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        PowerShellValues.Unwrap(inputData) is System.Text.Encoding encoding
            ? encoding.CodePage.ToString(CultureInfo.InvariantCulture)
            : inputData;
}

/// <summary>Lets COBOL text come as a list of lines, as Get-Content gives it.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LinesAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        PowerShellValues.Unwrap(inputData) is IList ? string.Join("\n", PowerShellValues.Texts(inputData)) : inputData;
}

/// <summary>Lets a format have the name that job control gives it.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RecordFormatNameAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        (PowerShellValues.Unwrap(inputData) as string)?.ToUpperInvariant() switch
        {
            "F" or "FB" => RecordFormat.Fixed,
            "V" => RecordFormat.Variable,
            _ => inputData,
        };
}
