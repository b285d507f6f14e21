using CobolStrings.Fuzz;
using SharpFuzz;

// docs/contributing.md says how the Fuzz task uses these commands.
switch (args)
{
    case ["instrument", var library]:
        Fuzzer.Instrument(library, _ => true, Options.Value);
        break;
    case ["seed", var name, var folder]:
        Corpus.Write(Target.Named(name, folder), folder);
        break;
    case ["serve", var name, var folder]:
        // Instrumented code may run only once the fuzzer has started.
        Target? target = null;
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            (target ??= Target.Named(name, folder)).Accepts(input.ToArray());
        });
        break;
    case ["replay", var name, var file]:
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("cobolstrings-fuzz");
        Console.WriteLine(
            Target.Named(name, scratch.FullName).Accepts(File.ReadAllBytes(file)) ? "Accepted." : "Refused."
        );
        scratch.Delete(recursive: true);
        break;
    default:
        throw new ArgumentException("Give instrument, seed, serve or replay, with its arguments.");
}
