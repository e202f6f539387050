using System.Globalization;

namespace Widemean.Numerics.Designs;

/// <summary>Reads a formula by recursive descent. Nothing in it is evaluated.</summary>
internal sealed class FormulaParser
{
    public const int MostCharacters = 1000;
    public const int MostDepth = 20;
    public const int MostVariables = 64;
    public const int MostTerms = 200;
    public const int MostSplineDf = 50;

    private readonly string _text;
    private readonly Setting _setting;
    private readonly Func<string, string> _findColumn;
    private readonly List<Variable> _variables = [];
    private int _at;
    private int _depth;

    private FormulaParser(string text, Setting setting, Func<string, string> findColumn)
    {
        _text = text;
        _setting = setting;
        _findColumn = findColumn;
    }

    /// <summary>The next character after white space, or a line end at the end of the text.</summary>
    private char Next
    {
        get
        {
            while (_at < _text.Length && char.IsWhiteSpace(_text[_at]))
            {
                _at++;
            }

            return _at < _text.Length ? _text[_at] : '\n';
        }
    }

    /// <param name="text">The formula; its tilde may be left out.</param>
    /// <param name="setting">Where it was given.</param>
    /// <param name="findColumn">Gives the sheet's own spelling of a column, or throws.</param>
    public static Formula Parse(string text, Setting setting, Func<string, string> findColumn)
    {
        if (text.Length > MostCharacters)
        {
            throw new InputException($"{setting} takes at most {Wording.Count(MostCharacters, "character")}, not {text.Length}.");
        }

        var parser = new FormulaParser(text, setting, findColumn);
        var hasTilde = parser.Take('~');
        if (!hasTilde && text.Split('`')[0].Contains('~'))
        {
            throw new InputException($"{setting} has something before its '~'. The matrix is the response, so write only '~ a + b'.");
        }

        var sum = parser.Sum();
        return parser.Next == '\n'
            ? new(parser._variables, [.. sum.Terms.OrderBy(term => term.Degree)], sum.HasIntercept ?? true)
            : throw parser.Fault("'+', '-', '*' or ':' (a name with spaces or signs goes in back quotes)");
    }

    /// <summary>The columns that a formula names; none if it cannot be read, which is said when it is used.</summary>
    public static IEnumerable<string> Columns(string? text)
    {
        try
        {
            return text is null ? [] : Parse(text, Setting.Design, name => name).Variables.Select(variable => variable.Column);
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static bool IsOfName(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '.';

    private Expansion Sum()
    {
        var terms = new List<ModelTerm>();
        bool? hasIntercept = null;
        var adds = Take('+') || !Take('-');
        do
        {
            var part = Crossing();
            terms = Bounded(adds ? terms.Union(part.Terms) : terms.Except(part.Terms));
            hasIntercept = part.HasIntercept is { } asked ? asked == adds : hasIntercept;
        }
        while ((adds = Take('+')) || Take('-'));

        return new(terms, hasIntercept);
    }

    private Expansion Crossing()
    {
        var left = Interaction();
        while (Next is '*' or '/')
        {
            var nests = _text[_at++] == '/';
            var outer = Operand(left);
            var inner = Operand(Interaction());
            var whole = outer.Aggregate(default(ModelTerm), (all, term) => all.With(term));
            left = new(Bounded(nests ? outer.Union(Cross([whole], inner)) : outer.Union(inner).Union(Cross(outer, inner))));
        }

        return left;
    }

    private Expansion Interaction()
    {
        var left = Power();
        while (Take(':'))
        {
            left = new(Cross(Operand(left), Operand(Power())));
        }

        return left;
    }

    private Expansion Power()
    {
        var atom = Atom();
        if (!Take('^'))
        {
            return atom;
        }

        var terms = Operand(atom);
        for (var power = Whole("a power", MostVariables); power > 1; power--)
        {
            terms = Bounded(terms.Union(Cross(terms, atom.Terms)));
        }

        return new(terms);
    }

    private Expansion Atom()
    {
        if (Take('('))
        {
            if (++_depth > MostDepth)
            {
                throw new InputException($"{_setting} takes at most {MostDepth} parentheses within one another.");
            }

            var sum = Sum();
            Expect(')');
            _depth--;
            return sum;
        }

        var isQuoted = Next == '`';
        var name = Name();
        if (!isQuoted && name is "0" or "1")
        {
            return new([], HasIntercept: name == "1");
        }

        if (!isQuoted && name == "splines" && _text.AsSpan(_at).StartsWith("::"))
        {
            _at += 2;
            name = Name();
        }

        var variable = !isQuoted && Take('(') ? Call(name) : new(_findColumn(name));
        if (!_variables.Contains(variable))
        {
            _variables.Add(variable);
        }

        return _variables.Count <= MostVariables
            ? new([ModelTerm.Of(_variables.IndexOf(variable))])
            : throw new InputException($"{_setting} takes at most {MostVariables} variables.");
    }

    private Variable Call(string function)
    {
        if (function is not ("ns" or "factor" or "as.factor"))
        {
            throw new InputException(
                $"{_setting} knows the functions ns(x, df) and factor(x), but not '{function}'. Put the values that you want in a column of the sheet.");
        }

        var variable = new Variable(_findColumn(Name()), IsFactor: function != "ns");
        if (function == "ns")
        {
            Expect(',');
            if (Next == 'd' && (Name() != "df" || !Take('=')))
            {
                throw Fault("the degrees of freedom, as in ns(x, df = 3)");
            }

            variable = variable with { SplineDf = Whole("the degrees of freedom", MostSplineDf) };
        }

        Expect(')');
        return variable;
    }

    private string Name()
    {
        if (Take('`'))
        {
            var start = _at;
            _at = _text.IndexOf('`', start) is >= 0 and var end ? end : _text.Length;
            Expect('`');
            return _text[start..(_at - 1)];
        }

        var first = IsOfName(Next) ? _at : throw Fault("the name of a column");
        while (_at < _text.Length && IsOfName(_text[_at]))
        {
            _at++;
        }

        return _text[first.._at];
    }

    private int Whole(string what, int most)
    {
        var digits = char.IsAsciiDigit(Next) ? Name() : "";
        if (int.TryParse(digits.TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most)
        {
            return number;
        }

        _at -= digits.Length;
        throw Fault($"{what}, from 1 to {most}");
    }

    private List<ModelTerm> Operand(Expansion part) =>
        part.HasIntercept is null ? part.Terms : throw new InputException($"In {_setting}, 0 and 1 may only be added or subtracted.");

    private List<ModelTerm> Cross(List<ModelTerm> left, List<ModelTerm> right) => Bounded(left.SelectMany(term => right.Select(term.With)).Distinct());

    private List<ModelTerm> Bounded(IEnumerable<ModelTerm> terms) => terms.Take(MostTerms + 1).ToList() is { Count: <= MostTerms } few
        ? few
        : throw new InputException($"{_setting} expands to more than {MostTerms} terms.");

    private bool Take(char wanted)
    {
        var found = Next == wanted;
        _at += found ? 1 : 0;
        return found;
    }

    private void Expect(char wanted)
    {
        if (!Take(wanted))
        {
            throw Fault($"'{wanted}'");
        }
    }

    private InputException Fault(string expected) => new(Next == '\n'
        ? $"{_setting} '{_text}' ends where it needs {expected}."
        : $"{_setting} '{_text}' has '{Next}' at place {_at + 1}, where it needs {expected}.");

    /// <summary>Part of a formula, and what it says of the intercept, if anything.</summary>
    private sealed record Expansion(List<ModelTerm> Terms, bool? HasIntercept = null);
}
