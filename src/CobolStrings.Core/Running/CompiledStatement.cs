using CobolStrings.Binding;
using CobolStrings.Records;

namespace CobolStrings.Running;

/// <summary>
/// A parsed statement, and its plans for the kinds of input that it has met. It is safe to share between threads.
/// </summary>
internal sealed class CompiledStatement(Request request)
{
    private readonly BoundedCache<object, BoundStatement> others = new(64, BytesOf);
    private BoundStatement? none;
    private BoundStatement? text;
    private BoundStatement? bytes;

    public Request Request { get; } = request;

    /// <summary>The starting storage that its plans hold.</summary>
    public long Bytes => BytesOf(none) + BytesOf(text) + BytesOf(bytes) + others.Bytes;

    public BoundStatement ForNoInput => none ??= new BoundStatement(Request, new Input(InputKind.None), null);

    public BoundStatement ForText => text ??= new BoundStatement(Request, new Input(InputKind.Text), null);

    public BoundStatement ForBytes => bytes ??= new BoundStatement(Request, new Input(InputKind.Bytes), null);

    public BoundStatement For(Shape shape) =>
        others.Find(shape) ?? others.Keep(shape, new BoundStatement(Request, shape.AsInput, shape));

    public BoundStatement For(Slot[] properties)
    {
        var key = new CacheKey([.. properties]);
        return others.Find(key)
            ?? others.Keep(
                key,
                new BoundStatement(Request, new Input(InputKind.Object) { Properties = properties }, null)
            );
    }

    private static long BytesOf(BoundStatement? bound) => bound?.Plan.Map.Size ?? 0;
}
