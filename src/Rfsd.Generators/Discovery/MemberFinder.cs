using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Rfsd.Generators.Discovery;

/// <summary>Finds the members that a model may read, and the names that the type has already taken.</summary>
internal static class MemberFinder
{
    /// <summary>
    /// In the order that C# looks: the type and its bases, the primary constructor, then the statics of containing
    /// types.
    /// </summary>
    public static IEnumerable<ISymbol> OfModel(INamedTypeSymbol type, Compilation compilation)
    {
        List<ISymbol> symbols = [.. Visible(type), .. PrimaryParameters(type)];
        for (INamedTypeSymbol? outer = type.ContainingType; outer is not null; outer = outer.ContainingType)
            symbols.AddRange(Visible(outer).Where(member => member.IsStatic));
        return FirstOfEachName(symbols);

        IEnumerable<ISymbol> Visible(INamedTypeSymbol owner) =>
            Values(DataTypes.WithBases(owner))
                .Where(member => compilation.IsSymbolAccessibleWithin(Getter(member), type));
    }

    /// <summary>The members of a record that code in the model's class can read.</summary>
    public static IEnumerable<ISymbol> OfRecord(
        INamedTypeSymbol record, INamedTypeSymbol model, Compilation compilation)
    {
        IEnumerable<INamedTypeSymbol> parts =
            record.TypeKind == TypeKind.Interface ? record.AllInterfaces.Prepend(record) : DataTypes.WithBases(record);
        IEnumerable<ISymbol> visible =
            Values(parts).Where(member => compilation.IsSymbolAccessibleWithin(Getter(member), model, record));
        return FirstOfEachName(visible).Where(member => !member.IsStatic);
    }

    /// <summary>Whether a public member of this name would collide with, or hide, something of the user's.</summary>
    public static bool IsTaken(INamedTypeSymbol type, string name) =>
        type.Name == name
        || type.TypeParameters.Concat<ISymbol>(PrimaryParameters(type)).Any(symbol => symbol.Name == name)
        || DataTypes.WithBases(type).SelectMany(part => part.GetMembers(name)).Any(member =>
            member is not IMethodSymbol method || name is "Dimension" or "ParameterNames"
                || method.Parameters is [{ Type.Name: "ReadOnlySpan" }, ..]);

    private static IEnumerable<ISymbol> Values(IEnumerable<INamedTypeSymbol> types) => types
        .SelectMany(type => type.GetMembers())
        .Where(member => member is IFieldSymbol or IPropertySymbol { GetMethod: not null })
        .Where(member => member.CanBeReferencedByName && member.Name != "EqualityContract");

    private static ISymbol Getter(ISymbol member) => (member as IPropertySymbol)?.GetMethod ?? member;

    private static IEnumerable<ISymbol> FirstOfEachName(IEnumerable<ISymbol> symbols) =>
        symbols.GroupBy(symbol => symbol.Name).Select(group => group.First());

    private static IEnumerable<IParameterSymbol> PrimaryParameters(INamedTypeSymbol type) => type.InstanceConstructors
        .Where(constructor => constructor.DeclaringSyntaxReferences.Any(
            reference => reference.GetSyntax() is TypeDeclarationSyntax))
        .SelectMany(constructor => constructor.Parameters);
}
