using System.Globalization;
using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Stan;

internal sealed partial class StanParser
{
    private const int AdditiveLevel = 4;
    private const string Tuples = "Tuples are";

    // The loosest first. All group to the left.
    private static readonly string[][] Levels =
        [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%", ".*", "./"], ["\\", "%/%"]];

    private Expr ParseExpression()
    {
        Word first = Current;
        Expr condition = ParseBinary(0);
        if (!Accept("?")) return condition;
        Expr then = Nested(ParseExpression);
        Expect(":");
        Expr otherwise = Nested(ParseExpression);
        return new ConditionalExpr(Since(first), condition, then, otherwise);
    }

    private Expr ParseBinary(int level)
    {
        if (level == Levels.Length) return ParseUnary();
        Word first = Current;
        Expr left = ParseBinary(level + 1);
        while (Array.IndexOf(Levels[level], Current.Text) >= 0)
        {
            string sign = words[next++].Text;
            Expr right = ParseBinary(level + 1);
            left = new BinaryExpr(Since(first), left, sign, right);
        }

        return left;
    }

    // A power binds tighter than the sign before it, and groups to the right.
    private Expr ParseUnary() => Nested<Expr>(() =>
    {
        Word first = Current;
        if (Accept("-") || Accept("+") || Accept("!"))
        {
            Expr operand = ParseUnary();
            return new UnaryExpr(Since(first), first.Text, operand);
        }

        Expr left = ParsePostfix();
        if (Current.Text is not ("^" or ".^")) return left;
        string sign = words[next++].Text;
        Expr power = ParseUnary();
        return new BinaryExpr(Since(first), left, sign, power);
    });

    private Expr ParsePostfix()
    {
        Word first = Current;
        Expr value = ParsePrimary();
        for (int links = 0; ; links++)
        {
            if (links > Limits.Nesting) throw TooDeep();
            if (Accept("'"))
            {
                value = new UnaryExpr(Since(first), "'", value);
            }
            else if (Accept("["))
            {
                List<Expr> indices = Current.Text == "]" ? [ParseIndex()] : [];
                indices.AddRange(ParseList("]", ParseIndex));
                value = new IndexExpr(Since(first), value, indices);
            }
            else if (Current is { Kind: WordKind.Number, Text: ['.', ..] } && Current.Range.Start == Previous.Range.End)
            {
                next++;
                value = new UnsupportedExpr(Since(first), Tuples);
            }
            else
            {
                return value;
            }
        }
    }

    private Expr ParseIndex()
    {
        Word start = Current;
        if (Current.Text is "," or "]") return new SliceExpr(start.Range, null, null);
        Expr? first = Current.Text == ":" ? null : ParseExpression();
        if (!Accept(":")) return first!;
        Expr? last = Current.Text is "," or "]" ? null : ParseExpression();
        return new SliceExpr(Since(start), first, last);
    }

    private Expr ParsePrimary()
    {
        Word word = Current;
        if (word.Kind == WordKind.End || (word.Kind == WordKind.Symbol && word.Text is not ("(" or "[" or "{")))
            throw Expected("a value");
        next++;
        return word.Kind switch
        {
            WordKind.Number => NumberOf(word),
            WordKind.Text => new TextExpr(word.Range, word.Text.Trim('"')),
            WordKind.Name => Accept("(") ? ParseCall(word) : Mention(word),
            _ => word.Text == "(" ? ParseGroup(word) : ParseItems(word),
        };
    }

    private Expr ParseGroup(Word first)
    {
        Expr inner = ParseExpression();
        if (!Accept(","))
        {
            Expect(")");
            return inner;
        }

        ParseList(")", ParseExpression);
        return new UnsupportedExpr(Since(first), Tuples);
    }

    private ListExpr ParseItems(Word first)
    {
        bool isArray = first.Text == "{";
        if (isArray && Current.Text == "}") throw Expected("a value");
        List<Expr> items = ParseList(isArray ? "}" : "]", ParseExpression);
        return new ListExpr(Since(first), isArray, items);
    }

    private CallExpr ParseCall(Word name)
    {
        List<Expr> arguments = [];
        if (Current.Text != ")")
        {
            arguments.Add(ParseFirstArgument(name));
            if (Accept("|") && Current.Text != ")") arguments.Add(ParseExpression());
            while (Accept(",")) arguments.Add(ParseExpression());
        }

        Expect(")");
        return new CallExpr(Since(name), name, arguments);
    }

    // Only functions that Stan itself defines take a function, which may be declared later.
    private Expr ParseFirstArgument(Word callee)
    {
        bool isLoneName = Current.Kind == WordKind.Name && Peek(1).Text == ",";
        if (!isLoneName || visible.ContainsKey(Current.Text) || !Suffixes.TakesFunction(callee.Text))
            return ParseExpression();
        Word name = words[next++];
        functionMentions.Add(new FunctionExpr(name.Range, name.Text));
        return functionMentions[^1];
    }

    private Expr Mention(Word name)
    {
        if (!visible.TryGetValue(name.Text, out Local? local))
        {
            bool isFunction = functionNames.Contains(name.Text);
            return isFunction ? new FunctionExpr(name.Range, name.Text) : throw Unknown(name.Text, name.Range);
        }

        local.LastMention = Math.Max(local.LastMention, name.Range.Start);
        return new VariableExpr(name.Range, local);
    }

    private static Expr NumberOf(Word word)
    {
        if (word.Text[^1] == 'i') return new UnsupportedExpr(word.Range, "Complex numbers are");
        string digits = word.Text.Replace("_", "");
        bool isInteger = digits.All(char.IsDigit);
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            value = double.PositiveInfinity;
        if (isInteger && value > int.MaxValue + 1.0)
            throw Error(Rules.BadNumber, word.Range, "This is too large for an int. End it with '.0' for a real.");
        return new NumberExpr(word.Range, value, isInteger);
    }
}
