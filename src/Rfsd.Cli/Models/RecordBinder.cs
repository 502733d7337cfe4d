using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Rfsd.DataFiles;

namespace Rfsd.Cli.Models;

/// <summary>Makes a record, class, struct or tuple from a JSON object, whose other entries are ignored.</summary>
internal static class RecordBinder
{
    // A longer tuple keeps its later elements in another tuple.
    private const int DirectElements = 7;

    public static bool CanBind(Type type)
    {
        if (type.IsAbstract || type.IsByRef || type.IsByRefLike || type.IsPointer || type.IsEnum) return false;
        if (type.IsAssignableTo(typeof(IEnumerable)) || type.IsAssignableTo(typeof(Delegate))) return false;
        return type.Namespace != nameof(System) || IsTuple(type);
    }

    public static object Bind(DataEntry entry, Type type, string?[] tupleNames)
    {
        if (entry.File.Kind(entry) != JsonTokenType.StartObject)
            throw entry.Error($"{(entry.IsItem ? "each item of " : "")}'{entry.Name}' must be an object.");
        Dictionary<string, DataEntry> members = entry.File.Members(entry);
        try
        {
            return IsValueTuple(type) ? BindTuple(entry, type, tupleNames, members) : BindRecord(entry, type, members);
        }
        catch (TargetInvocationException error)
        {
            throw entry.Error($"{type.Name} cannot use this value of '{entry.Name}'. {error.InnerException?.Message}");
        }
    }

    private static object BindRecord(DataEntry entry, Type type, Dictionary<string, DataEntry> members)
    {
        ConstructorInfo? constructor = Constructors.Choose(type, members.Keys);
        if (constructor is null && !type.IsValueType) throw ValueBinder.Unreadable(entry, type);
        ParameterInfo[] parameters = constructor?.GetParameters() ?? [];
        object?[] arguments = [.. parameters.Select(parameter => Argument(entry, parameter, members))];
        object record = constructor?.Invoke(arguments) ?? Activator.CreateInstance(type)!;

        MemberInfo[] settable = [.. type.GetMembers(BindingFlags.Instance | BindingFlags.Public).Where(IsSettable)];
        foreach (MemberInfo member in settable)
        {
            if (parameters.Any(parameter => member.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)))
                continue;
            string? key = Constructors.Key(member.Name, settable.Select(other => other.Name), members.Keys);
            if (key is not null) Set(record, member, members[key]);
            else if (IsNeeded(record, member)) throw Missing(entry, member.Name);
        }

        return record;
    }

    private static object? Argument(DataEntry entry, ParameterInfo parameter, Dictionary<string, DataEntry> members)
    {
        if (Constructors.Key(parameter, members.Keys) is { } key)
            return ValueBinder.Bind(members[key], parameter.ParameterType, parameter);
        return parameter.HasDefaultValue ? parameter.DefaultValue : throw Missing(entry, parameter.Name);
    }

    private static bool IsSettable(MemberInfo member) => member switch
    {
        FieldInfo field => !field.IsInitOnly,
        PropertyInfo { CanRead: true, SetMethod.IsPublic: true } property => property.GetIndexParameters().Length == 0,
        _ => false,
    };

    private static void Set(object record, MemberInfo member, DataEntry entry)
    {
        if (member is FieldInfo field) field.SetValue(record, ValueBinder.Bind(entry, field.FieldType, field));
        if (member is PropertyInfo property)
            property.SetValue(record, ValueBinder.Bind(entry, property.PropertyType, property));
    }

    // A number that nothing has set would pass for a zero in the data. The model reports a null itself.
    private static bool IsNeeded(object record, MemberInfo member)
    {
        if (member.IsDefined(typeof(RequiredMemberAttribute))) return true;
        object? value = member is FieldInfo field ? field.GetValue(record) : ((PropertyInfo)member).GetValue(record);
        return value is ValueType && value.Equals(RuntimeHelpers.GetUninitializedObject(value.GetType()));
    }

    private static object BindTuple(DataEntry entry, Type type, string?[] names, Dictionary<string, DataEntry> members)
    {
        Type[] types = type.GenericTypeArguments;
        if (types.Length > DirectElements) throw ValueBinder.Unreadable(entry, type);
        string[] wanted = [.. types.Select((_, k) => names.ElementAtOrDefault(k) ?? $"Item{k + 1}")];
        object?[] elements = new object?[types.Length];
        int usedNames = types.Length;
        for (int k = 0; k < types.Length; k++)
        {
            string key = Constructors.Key(wanted[k], wanted, members.Keys) ?? throw Missing(entry, wanted[k]);
            elements[k] = ValueBinder.Bind(members[key], types[k], [.. names.Skip(usedNames)]);
            usedNames += CountNames(types[k]);
        }

        return Activator.CreateInstance(type, elements)!;
    }

    private static int CountNames(Type type)
    {
        if (type.IsArray) return CountNames(type.GetElementType()!);
        int own = IsValueTuple(type) ? type.GenericTypeArguments.Length : 0;
        return own + type.GenericTypeArguments.Sum(CountNames);
    }

    private static bool IsValueTuple(Type type) => type.IsValueType && IsTuple(type);

    private static bool IsTuple(Type type) => type.Namespace == nameof(System) && type.IsAssignableTo(typeof(ITuple));

    private static InvalidDataException Missing(DataEntry entry, string? member) =>
        entry.Error($"{(entry.IsItem ? "this item of " : "")}'{entry.Name}' has no '{member}'.");
}
