using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests;

/// <summary>The names in scope while a random model is interpreted. Arrays are flat.</summary>
internal sealed class Bindings : Dictionary<string, double[]>
{
    public double With(string name, double value, Func<Bindings, double> body)
    {
        this[name] = [value];
        return body(this);
    }
}

/// <summary>An expression as text, and as plain C# that shares nothing with the generator.</summary>
internal sealed record Term(string Text, Func<Bindings, double> Eval)
{
    public static Term Of(double value) => new(value < 0 ? $"({Show(value)})" : Show(value), _ => value);

    public static Term Name(string name) => new(name, env => env[name][0]);

    public Term Map(string format, Func<double, double> f) => new(format.Replace("@", Text), env => f(Eval(env)));

    public Term With(Term other, string format, Func<double, double, double> f) =>
        new(string.Format(CultureInfo.InvariantCulture, format, Text, other.Text), env => f(Eval(env), other.Eval(env)));

    public Term Choose(Term then, Term otherwise) =>
        new($"({Text} ? {then.Text} : {otherwise.Text})", env => Eval(env) != 0 ? then.Eval(env) : otherwise.Eval(env));

    private static string Show(double value) => value.ToString(CultureInfo.InvariantCulture);
}

/// <summary>An expression whose value is a vector.</summary>
internal sealed record VectorTerm(string Text, Func<Bindings, double[]> Eval)
{
    public VectorTerm Map(string format, Func<double[], IEnumerable<double>> f) => new(format.Replace("@", Text), env => [.. f(Eval(env))]);

    public Term Reduce(string format, Func<double[], double> f) => new(format.Replace("@", Text), env => f(Eval(env)));

    public VectorTerm With(VectorTerm other, string format, Func<double, double, double> f) =>
        new(string.Format(CultureInfo.InvariantCulture, format, Text, other.Text), env => [.. Eval(env).Zip(other.Eval(env), f)]);
}

/// <summary>An expression whose value is a matrix.</summary>
internal sealed record MatrixTerm(string Text, Func<Bindings, Matrix<double>> Eval)
{
    public MatrixTerm Map(string format, Func<Matrix<double>, Matrix<double>> f) => new(format.Replace("@", Text), env => f(Eval(env)));

    public Term Reduce(string format, Func<Matrix<double>, double> f) => new(format.Replace("@", Text), env => f(Eval(env)));
}
