using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Rfsd.Generators.Tests;

public class StanSiteTests
{
    private const string Program = "data { real y; } parameters { real a; } model { target += a * y; }";

    [Theory]
    [InlineData("namespace A.@class { partial struct Box { @ internal sealed partial class M; } }", "A.@class.Box.M")]
    [InlineData("@ partial class M<T> where T : class;", "M<string>")]
    [InlineData("partial class Box<T> { @ public partial record M; }", "Box<int>.M")]
    [InlineData("@ partial record @event;", "@event")]
    [InlineData("@ partial class M { public M() : this(3) { } public int Dimension => 7; }", "M")]
    public void The_attribute_may_stand_on_any_partial_class(string declaration, string type)
    {
        var source = declaration.Replace("@ ", "[StanModel(\"m.stan\")] ") + $$"""
            public static class Entry
            {
                public static ILogDensity Run() => new {{type}}(y: 2);
                public static ILogDensity Read() => {{type}}.FromJson("data.json");
            }
            """;
        var run = new StanBuild([source], [("m.stan", Program)]).Load().GetType("Entry")!.GetMethod("Run")!;
        run.CreateDelegate<Func<ILogDensity>>()().AssertScores([0], [2]);
    }

    [Theory]
    [InlineData("[StanModel(\"lost.stan\")] partial class M;", "RFSD030", "no file 'lost.stan'")]
    [InlineData("[StanModel(\"m.stan\")] partial class M;", "RFSD030", "Both /p/a/m.stan and /p/b/m.stan")]
    [InlineData("[StanModel(\"a/m.stan\")] class M;", "RFSD025", "partial")]
    [InlineData("[StanModel(\"a/m.stan\")] abstract partial class M;", "RFSD026", "is abstract")]
    [InlineData("[StanModel(\"a/m.stan\")] partial record M(int N);", "RFSD026", "primary constructor")]
    [InlineData("[StanModel(\"a/m.stan\")] partial class M { public M() { } }", "RFSD026", "this(…)")]
    public void A_use_that_cannot_work_is_refused_in_the_source(string source, string id, string message)
    {
        var build = new StanBuild([source], [("/p/a/m.stan", Program), ("/p/b/m.stan", Program)]);
        var diagnostic = Assert.Single(build.Diagnostics);
        Assert.Equal((id, "File0.cs"), (diagnostic.Id, diagnostic.Location.GetLineSpan().Path));
        Assert.Contains(message, diagnostic.GetMessage(CultureInfo.InvariantCulture));
        build.AssertCompiles();
    }

    [Theory]
    [InlineData("model.stan", IncrementalStepRunReason.Modified)]
    [InlineData("part.stan", IncrementalStepRunReason.Modified)]
    [InlineData("other.stan", IncrementalStepRunReason.Cached)]
    [InlineData("File0.cs", IncrementalStepRunReason.Cached)]
    public void Only_an_edit_to_the_program_compiles_it_again(string edited, IncrementalStepRunReason reason)
    {
        AdditionalText[] files =
        [
            StanBuild.FileOf("model.stan", "parameters { real a; } model { target += 1 * a;\n#include part.stan\n}"),
            StanBuild.FileOf("part.stan", "target += 1 * a;"),
            StanBuild.FileOf("other.stan", "// 1"),
        ];
        var compilation = Build.Compile(StanBuild.Declare("model.stan", "Model"));
        var driver = Build.NewDriver().AddAdditionalTexts([.. files]).RunGenerators(compilation);
        var tree = compilation.SyntaxTrees.Last();
        if (Array.Find(files, file => file.Path == edited) is { } old)
            driver = driver.ReplaceAdditionalText(old, StanBuild.FileOf(edited, old.GetText()!.ToString().Replace('1', '2')));
        else
            compilation = compilation.ReplaceSyntaxTree(tree, CSharpSyntaxTree.ParseText($"class Other;\n{tree}", path: edited));
        var steps = driver.RunGenerators(compilation).GetRunResult().Results.Single().TrackedSteps["CompileStan"];
        Assert.Equal([reason], steps.SelectMany(step => step.Outputs).Select(output => output.Reason));
    }
}
