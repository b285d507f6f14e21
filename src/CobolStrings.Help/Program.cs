using CobolStrings.Help;

// Makes Get-Help's files from the pages. Arguments: the docs folder, and the folder to write to.
string docs = args[0];
string output = Directory.CreateDirectory(args[1]).FullName;
Maml.Of(Directory.GetFiles(Path.Combine(docs, "cmdlets"), "*.md").Order().Select(Section.Read))
    .Save(Path.Combine(output, "CobolStrings.dll-Help.xml"));
File.WriteAllText(
    Path.Combine(output, "about_CobolStrings.help.txt"),
    AboutTopic.Of(Section.Read(Path.Combine(docs, "about_CobolStrings.md")))
);
