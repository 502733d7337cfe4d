using System.Reflection;
using Rfsd.Cli.Files;

namespace Rfsd.Cli.Models;

/// <summary>Creates a model, binding its constructor's parameters to the data by name.</summary>
internal static class DataBinder
{
    private const int MostNamesShown = 12;

    public static ILogDensity Create(Type type, DataFile? data)
    {
        ConstructorInfo constructor = Constructors.Choose(type, data?.Names ?? [])
            ?? throw new InputException($"{type.Name} has no constructor that data can be bound to.");
        object?[] arguments = [.. constructor.GetParameters().Select(parameter => Bind(parameter, type, data))];
        try
        {
            ILogDensity model =
                (ILogDensity)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);

            // The first use checks the data.
            return model.Dimension > 0 ? model : throw new ArgumentException("It has no free coordinates.");
        }
        catch (Exception error)
        {
            throw Refusal(type, data, error);
        }
    }

    private static object? Bind(ParameterInfo parameter, Type model, DataFile? data)
    {
        if (data is not null && Constructors.Key(parameter, data.Names) is { } name)
            return ValueBinder.Bind(data[name], parameter.ParameterType, parameter);
        if (parameter.HasDefaultValue) return parameter.DefaultValue;
        if (data is null)
            throw new InputException($"{model.Name} needs the data '{parameter.Name}'. Pass a JSON file with --data.");

        IEnumerable<string> present = data.Names.Take(MostNamesShown).Select(other => InputException.Quote(other));
        throw new InputException($"{data.Path} has no '{parameter.Name}', which {model.Name} needs. It has "
            + $"{string.Join(", ", present.DefaultIfEmpty("nothing"))}.");
    }

    private static InputException Refusal(Type type, DataFile? data, Exception error)
    {
        string message = $"{type.Name} cannot use its data. {error.Message.Split(" (Parameter '")[0]}";
        if (data is null) return new InputException(message);

        // A fault in 'visits.Dose' lies in the entry 'visits'.
        string? member = (error as ArgumentException)?.ParamName?.Split('.')[0];
        string? entry = data.Names.FirstOrDefault(name => name.Equals(member, StringComparison.OrdinalIgnoreCase));
        return entry is null ? new InputException($"{data.Path}: {message}") : data[entry].Error(message);
    }
}
