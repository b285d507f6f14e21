namespace CobolStrings;

/// <summary>The kinds of fault. Each name is also a PowerShell error id.</summary>
public enum CobolError
{
    /// <summary>A statement or layout is not well formed.</summary>
    SyntaxError,

    /// <summary>A name is not declared.</summary>
    UnknownName,

    /// <summary>A name fits several items.</summary>
    AmbiguousName,

    /// <summary>An operand is of a kind that cannot stand in its place.</summary>
    InvalidOperand,

    /// <summary>Two operands that must be of one size are not.</summary>
    SizeMismatch,

    /// <summary>The chosen compiler does not accept the construct.</summary>
    NotInDialect,

    /// <summary>A subscript, reference modification or table count is outside its item.</summary>
    OutOfRange,

    /// <summary>A number was needed, and the data holds something else.</summary>
    NotNumeric,

    /// <summary>The data is longer than its record.</summary>
    RecordTooLong,

    /// <summary>The data ends before its record does.</summary>
    RecordTooShort,

    /// <summary>One of the documented limits was passed.</summary>
    LimitExceeded,

    /// <summary>Data description entries contradict one another.</summary>
    InvalidLayout,

    /// <summary>An option is wrong, or does not go with another.</summary>
    InvalidArgument,

    /// <summary>An input object cannot be used.</summary>
    InvalidInput,

    /// <summary>A value does not fit its field.</summary>
    ValueDoesNotFit,

    /// <summary>UNSTRING or STRING overflowed, and an error was asked for.</summary>
    Overflow,

    /// <summary>A character of several positions was cut in two.</summary>
    SplitCharacter,

    /// <summary>The code page is not known.</summary>
    UnknownEncoding,

    /// <summary>The code page lacks a character.</summary>
    NotInCodePage,

    /// <summary>The data is not in the code page that it was read with.</summary>
    EncodingMismatch,

    /// <summary>The file's size or descriptor words do not fit the record format or the layout.</summary>
    FormatMismatch,

    /// <summary>The file can be read in two ways, and an option must settle which.</summary>
    AmbiguousFormat,

    /// <summary>The first line is a title or header, not a record.</summary>
    HeaderLine,

    /// <summary>No variant names a record's type.</summary>
    UnknownVariant,

    /// <summary>A file or folder does not exist.</summary>
    FileNotFound,

    /// <summary>The destination exists and may not be replaced.</summary>
    FileExists,

    /// <summary>A file could not be read or written.</summary>
    FileError,

    /// <summary>The destination was left as it was, because the output would not be whole.</summary>
    NotWritten,

    /// <summary>A field with a date format holds something else, or is given it.</summary>
    InvalidDate,
}
