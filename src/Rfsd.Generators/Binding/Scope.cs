using System.Collections.Immutable;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

/// <summary>One of the user's functions, with the names that were visible at its definition.</summary>
internal sealed record Function(FunctionSyntax Syntax, Scope Scope);

/// <summary>The names visible at one place. Values and functions are apart, so a parameter may be called <c>sum</c>.</summary>
internal sealed record Scope(ImmutableDictionary<string, Value> Values, ImmutableDictionary<string, Function> Functions, bool IsLibrary)
{
    public static readonly Scope OfModel =
        new(ImmutableDictionary<string, Value>.Empty, ImmutableDictionary<string, Function>.Empty, IsLibrary: false);

    public static readonly Scope OfLibrary = OfModel with { IsLibrary = true };

    public Scope With(string name, Value value) => this with { Values = Values.SetItem(name, value) };

    public Scope With(FunctionSyntax function) =>
        this with { Functions = Functions.SetItem(function.Name.Text, new Function(function, this)) };
}
