namespace CobolStrings.FrameworkTests;

internal sealed class Check(string name, Action run)
{
    public string Name => name;

    public Action Run => run;

    public static void Equal<T>(T expected, T actual)
    {
        if (!Equals(expected, actual))
            throw new InvalidOperationException($"Expected '{expected}', but got '{actual}'.");
    }

    public static void Fails(string errorId, Action action)
    {
        string actual = "no error";
        try
        {
            action();
        }
        catch (CobolException error)
        {
            actual = error.Error.ToString();
        }
        Equal(errorId, actual);
    }
}
