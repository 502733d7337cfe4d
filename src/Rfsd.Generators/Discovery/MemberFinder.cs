using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Rfsd.Generators.Binding;

namespace Rfsd.Generators.Discovery;

/// <summary>Finds the members that a model may read, and the names that the type has already taken.</summary>
internal static class MemberFinder
{
    private static readonly SymbolDisplayFormat TypeFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    /// <summary>
    /// In the order that C# looks: the type and its bases, the primary constructor, then the statics of containing types.
    /// </summary>
    public static IEnumerable<DataMember> Data(INamedTypeSymbol type, Compilation compilation)
    {
        List<ISymbol> symbols = [.. Visible(type), .. PrimaryParameters(type)];
        for (INamedTypeSymbol? outer = type.ContainingType; outer is not null; outer = outer.ContainingType)
            symbols.AddRange(Visible(outer).Where(member => member.IsStatic));

        return symbols.GroupBy(symbol => symbol.Name).Select(group => group.First()).Select(Describe).OfType<DataMember>();

        IEnumerable<ISymbol> Visible(INamedTypeSymbol owner) => WithBases(owner).SelectMany(part => part.GetMembers()).Where(member =>
            member is IFieldSymbol or IPropertySymbol { GetMethod: not null } && member.CanBeReferencedByName
                && member.Name != "EqualityContract"
            && compilation.IsSymbolAccessibleWithin((member as IPropertySymbol)?.GetMethod ?? member, type));
    }

    /// <summary>Whether a public member of this name would collide with, or hide, something of the user's.</summary>
    public static bool IsTaken(INamedTypeSymbol type, string name) =>
        type.Name == name
        || type.TypeParameters.Concat<ISymbol>(PrimaryParameters(type)).Any(symbol => symbol.Name == name)
        || WithBases(type).SelectMany(part => part.GetMembers(name)).Any(member =>
            member is not IMethodSymbol method || name is "Dimension" or "ParameterNames"
                || method.Parameters is [{ Type.Name: "ReadOnlySpan" }, ..]);

    private static IEnumerable<INamedTypeSymbol> WithBases(INamedTypeSymbol type) =>
        type.BaseType is { } parent ? [type, .. WithBases(parent)] : [type];

    private static IEnumerable<IParameterSymbol> PrimaryParameters(INamedTypeSymbol type) => type.InstanceConstructors
        .Where(constructor => constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax))
        .SelectMany(constructor => constructor.Parameters);

    private static DataMember? Describe(ISymbol symbol)
    {
        ITypeSymbol? type = (symbol as IFieldSymbol)?.Type ?? (symbol as IPropertySymbol)?.Type ?? (symbol as IParameterSymbol)?.Type;
        if (type is null) return null;
        (DataShape shape, ITypeSymbol element) = Classify(type);
        return element.SpecialType is SpecialType.System_Double or SpecialType.System_Int32
            ? new DataMember(symbol.Name, shape, element.SpecialType == SpecialType.System_Int32, type.ToDisplayString(TypeFormat),
                symbol is IParameterSymbol)
            : new DataMember(symbol.Name, DataShape.Unsupported, false, type.ToDisplayString());
    }

    private static (DataShape Shape, ITypeSymbol Element) Classify(ITypeSymbol type)
    {
        switch (type)
        {
            case IArrayTypeSymbol { Rank: 1, ElementType: IArrayTypeSymbol { Rank: 1 } row }:
                return (DataShape.Rows, row.ElementType);
            case IArrayTypeSymbol { Rank: <= 2 } array:
                return (array.Rank == 1 ? DataShape.List : DataShape.Matrix, array.ElementType);
            case INamedTypeSymbol { SpecialType: not (SpecialType.System_Double or SpecialType.System_Int32) } named:
                foreach (INamedTypeSymbol part in WithBases(named).Concat(named.AllInterfaces))
                {
                    DataShape? shape = part.OriginalDefinition.ToDisplayString() switch
                    {
                        "System.ReadOnlyMemory<T>" or "System.Memory<T>" => DataShape.Memory,
                        "System.Collections.Generic.IReadOnlyList<T>" or "System.Collections.Generic.IList<T>" => DataShape.List,
                        "MathNet.Numerics.LinearAlgebra.Matrix<T>" => DataShape.Matrix,
                        _ => null,
                    };
                    if (shape is { } found) return (found, part.TypeArguments[0]);
                }

                break;
        }

        return (DataShape.Number, type);
    }
}
