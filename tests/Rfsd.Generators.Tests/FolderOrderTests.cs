using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Rfsd.Generators.Tests;

/// <summary>Each folder uses only those that the architecture's page lists before it.</summary>
public class FolderOrderTests
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    [Theory]
    [InlineData("Rfsd.Generators", "The generator")]
    [InlineData("Rfsd.Runtime", "The runtime")]
    [InlineData("Rfsd.Cli", "The tool")]
    public void A_folder_uses_only_those_above_it(string project, string section)
    {
        var table = Repository.Read("docs/architecture.md").Split($"\n## {section}\n")[1].Split("\n#")[0];
        var order = Regex.Matches(table, @"^\| `([\w/]+)` \|", RegexOptions.Multiline).Select(row => row.Groups[1].Value).ToList();
        var root = Path.Combine(Repository.Root, "src", project);
        var trees = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/')).Where(path => path.Split('/')[0] is not ("bin" or "obj"))
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(root, path)), path: path)).ToList();

        // A file at the top joins all the folders, and comes last.
        int Place(SyntaxTree tree) => tree.FilePath.Contains('/')
            ? order.FindLastIndex(folder => tree.FilePath.StartsWith(folder + "/", StringComparison.Ordinal))
            : order.Count;
        Assert.DoesNotContain(trees.Select(tree => (tree.FilePath, Place: Place(tree))), file => file.Place < 0);
        Assert.Equal(order.Count, trees.Select(Place).Distinct().Count(place => place < order.Count));

        var compilation = CSharpCompilation.Create(
            project, [.. trees, CSharpSyntaxTree.ParseText(Usings)], Basic.Reference.Assemblies.Net100.References.All);
        var uses = trees.SelectMany(tree => Used(compilation.GetSemanticModel(tree)).Select(used => (User: tree, Used: used))).ToList();
        Assert.Contains(uses, use => Place(use.Used) < Place(use.User));
        var wrong = uses.Where(use => Place(use.Used) > Place(use.User))
            .Select(use => $"{use.User.FilePath} uses {use.Used.FilePath}").ToList();
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    private static IEnumerable<SyntaxTree> Used(SemanticModel model) => model.SyntaxTree.GetRoot().DescendantNodes()
        .OfType<SimpleNameSyntax>()
        .Select(name => model.GetSymbolInfo(name).Symbol).Where(symbol => symbol is not (null or INamespaceSymbol))
        .SelectMany(symbol => symbol!.Locations.Take(1)).Select(location => location.SourceTree).OfType<SyntaxTree>().Distinct();
}
