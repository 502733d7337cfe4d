using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Syntax;

/// <summary>Recursive descent over statements. It stops at the first mistake.</summary>
internal sealed partial class Parser
{
    private readonly List<Token> tokens;
    private readonly bool allowDomains;
    private int position;

    private Parser(string text, bool allowDomains) => (tokens, this.allowDomains) = (Lexer.Read(text), allowDomains);

    private Token Current => tokens[position];

    private Token Previous => tokens[position - 1];

    private Token Following => tokens[Math.Min(position + 1, tokens.Count - 1)];

    public static ModelSyntax Parse(string text, bool allowDomains = false)
    {
        if (text.Length > Limits.Characters)
        {
            throw new FatalProblemException(Rules.TooLong, new TextRange(Limits.Characters, text.Length),
                $"The model has more than {Limits.Characters} characters. Pass numbers as data, and write repeated terms as a sum.");
        }

        Parser parser = new(text, allowDomains);
        List<Statement> statements = [];
        while (parser.Current.Text is "param" or "let" && parser.Following.Kind == TokenKind.Name)
        {
            statements.Add(parser.Take().Text == "param" ? parser.Param() : parser.Let());
            parser.Expect(";", "';' to end the statement");
        }

        if (parser.Current.Kind == TokenKind.End) throw parser.Unexpected("the log density, as one expression after the declarations");
        Expression density = parser.Expression();
        bool ended = parser.Accept(";");
        if (parser.Current.Kind == TokenKind.End)
            return new ModelSyntax(text, parser.tokens.ToLookup(token => token.Text), statements, density);
        throw parser.Unexpected(ended ? "the end of the model, since the log density comes last (join its terms with '+')" : "an operator");
    }

    private ParamSyntax Param()
    {
        Token name = Take();
        List<Expression> shape = Accept("[") ? List(Expression, "]") : [];
        return new ParamSyntax(name, shape, Accept(":") ? Constraint() : null);
    }

    private ConstraintSyntax Constraint()
    {
        Token name = Name("a constraint, such as 'positive'");
        List<Expression> arguments = Accept("(") ? List(Expression, ")") : [];
        return new ConstraintSyntax(name.Range.To(Previous.Range), name, arguments);
    }

    private Statement Let()
    {
        Token name = Take();
        List<FormalSyntax>? formals = Accept("(") ? List(Formal, ")") : null;
        List<BinderSyntax> binders = formals is null && Accept("[") ? List(Binder, "]") : [];
        Expect("=", "'='");
        return formals is null ? new LetSyntax(name, binders, Expression()) : new FunctionSyntax(name, formals, Expression());
    }

    private FormalSyntax Formal() => new(Name("the name of an argument"), allowDomains && Accept(":") ? Constraint() : null);

    private BinderSyntax Binder()
    {
        Token name = Name("an index and its range, such as 'i in 0..n'");
        Expect("in", "'in' and a range, such as 'in 0..n'");
        Expression from = Nested(() => Binary(0));
        Expect("..", "'..' and the end of the range");
        return new BinderSyntax(name, from, Nested(Expression));
    }

    private List<T> List<T>(Func<T> item, string close)
    {
        List<T> items = [item()];
        while (Accept(",")) items.Add(item());
        Expect(close, $"',' or '{close}'");
        return items;
    }

    private Token Take() => tokens[position++];

    private Token Name(string expected) => Current.Kind == TokenKind.Name ? Take() : throw Unexpected(expected);

    private bool Accept(string text)
    {
        if (Current.Text != text) return false;
        position++;
        return true;
    }

    private void Expect(string text, string expected)
    {
        if (!Accept(text)) throw Unexpected(expected);
    }

    private FatalProblemException Unexpected(string expected) => new(Rules.Syntax, Current.Range, Current switch
    {
        { Kind: TokenKind.End } => $"The model ends too soon. Expected {expected}.",
        { Text: "=" } => $"Expected {expected}, but found '='. Compare with '==', and define a name with 'let'.",
        _ => $"Expected {expected}, but found '{Current.Text}'.",
    });
}
