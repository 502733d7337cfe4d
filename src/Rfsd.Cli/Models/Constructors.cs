using System.Reflection;

namespace Rfsd.Cli.Models;

/// <summary>Matches a type's constructors and members with the names in a JSON object.</summary>
internal static class Constructors
{
    /// <summary>The one that takes most of the data, or else the longest, whose error names what is missing.</summary>
    public static ConstructorInfo? Choose(Type type, IReadOnlyCollection<string> keys) =>
        type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(candidate => candidate.GetParameters().All(parameter => parameter.ParameterType != type))
            .OrderByDescending(candidate => candidate.GetParameters().All(
                parameter => parameter.HasDefaultValue || Key(parameter, keys) is not null))
            .ThenByDescending(candidate => candidate.GetParameters().Length)
            .FirstOrDefault();

    public static string? Key(ParameterInfo parameter, IReadOnlyCollection<string> keys) =>
        Key(parameter.Name, ((MethodBase)parameter.Member).GetParameters().Select(other => other.Name), keys);

    /// <summary>Letter case is ignored only where that leaves no doubt: n is not N if the type takes both.</summary>
    public static string? Key(string? name, IEnumerable<string?> wanted, IReadOnlyCollection<string> keys)
    {
        if (keys.Contains(name)) return name;
        if (wanted.Count(IsAlike) > 1) return null;
        return keys.Where(IsAlike).ToArray() is [string only] ? only : null;

        bool IsAlike(string? other) => string.Equals(other, name, StringComparison.OrdinalIgnoreCase);
    }
}
