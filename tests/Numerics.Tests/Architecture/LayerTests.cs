using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Widemean.Numerics.Tests.Architecture;

/// <summary>
/// The folders of Numerics depend one way. The compiler finds the references: tools that read the built assembly know only
/// namespaces, and all public types share one.
/// </summary>
public partial class LayerTests
{
    private static readonly string[] Layers = ["Messages", "Mathematics", "Data", "Methods", "Execution", "Analyses", "Api"];
    private static readonly string[] FoldersOfMethods = ["Methods/Rotation", "Methods/Papers", "Methods/Comparators"];
    private static readonly Lazy<List<Reference>> Actual = new(() => References(Sources("Numerics")));

    [Fact]
    public void No_layer_uses_one_above_it() => Assert.Empty(Upward(Actual.Value));

    [Fact]
    public void No_folders_form_a_circle() => Assert.Empty(InCircles(Actual.Value));

    [Fact]
    public void Only_the_catalogue_knows_the_single_methods()
    {
        var outside = Actual.Value.Where(use => FoldersOfMethods.Contains(use.To) && !FoldersOfMethods.Contains(use.From)).ToList();

        Assert.Equal(["Methods/Catalog"], outside.Select(use => use.From).Distinct());
    }

    [Fact]
    public void The_checks_see_an_upward_constant_and_a_circle()
    {
        var references = References(
        [
            ("Data/A/A.cs", "class A { int size = Runner.Size; B other; }"),
            ("Data/B/B.cs", "class B { A other; }"),
            ("Execution/Runner.cs", "class Runner { public const int Size = 1; }"),
        ]);

        Assert.Equal(["Runner"], Upward(references).Select(use => use.Type));
        Assert.Equal(["A", "B"], InCircles(references).Select(use => use.Type).Order());
    }

    [Theory]
    [InlineData("Numerics")]
    [InlineData("Formats")]
    public void Messages_name_options_only_through_settings(string project) => Assert.Empty(
        from source in Sources(project)
        where !source.Path.StartsWith("Messages/", StringComparison.Ordinal)
        from token in CSharpSyntaxTree.ParseText(source.Text).GetRoot().DescendantTokens()
        where Option().IsMatch(token.Text)
        select $"{source.Path}: {token.Text}");

    [GeneratedRegex(@"(?<![\w-])--[a-z]")]
    private static partial Regex Option();

    private static IEnumerable<Reference> Upward(List<Reference> references) => references.Where(use => Layer(use.To) > Layer(use.From));

    private static int Layer(string folder) =>
        Array.IndexOf(Layers, folder.Split('/')[0]) is >= 0 and var layer ? layer : throw new InvalidOperationException($"'{folder}' is in no layer.");

    private static IEnumerable<Reference> InCircles(List<Reference> references)
    {
        var used = references.ToLookup(use => use.From, use => use.To);
        bool Reaches(string from, string to, HashSet<string> seen) => from == to || (seen.Add(from) && used[from].Any(next => Reaches(next, to, seen)));
        return references.Where(use => Reaches(use.To, use.From, []));
    }

    private static IEnumerable<(string Path, string Text)> Sources(string project)
    {
        var root = Path.Join(Locations.Checkout, "src", project);
        return Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path: Path.GetRelativePath(root, path).Replace('\\', '/'), Text: File.ReadAllText(path)))
            .Where(source => source.Path.Split('/')[0] is not ("bin" or "obj"));
    }

    private static List<Reference> References(IEnumerable<(string Path, string Text)> sources)
    {
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path)).ToList();
        string[] implicitUsings = ["System", "System.IO", "System.Linq", "System.Collections.Generic", "System.Threading", "System.Threading.Tasks"];
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Widemean", StringComparison.Ordinal));
        var compilation = CSharpCompilation.Create(
            "layers",
            [.. trees, CSharpSyntaxTree.ParseText(string.Concat(implicitUsings.Select(name => $"global using {name};")))],
            libraries.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        return [.. trees.AsParallel().AsOrdered().SelectMany(tree => ReferencesOf(compilation.GetSemanticModel(tree))).Distinct()];
    }

    // A partial type lives in the lowest folder that declares it.
    private static IEnumerable<Reference> ReferencesOf(SemanticModel model) =>
        from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        where !name.IsVar
        let symbol = model.GetSymbolInfo(name).Symbol
        let type = symbol as INamedTypeSymbol ?? symbol?.ContainingType
        where type is { DeclaringSyntaxReferences.Length: > 0, IsTupleType: false }
        let home = type.DeclaringSyntaxReferences.Select(part => Folder(part.SyntaxTree)).MinBy(Layer)
        where home != Folder(model.SyntaxTree)
        select new Reference(Folder(model.SyntaxTree), home, type.Name);

    private static string Folder(SyntaxTree tree) => tree.FilePath[..Math.Max(0, tree.FilePath.LastIndexOf('/'))];

    private sealed record Reference(string From, string To, string Type);
}
