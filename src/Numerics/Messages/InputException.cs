namespace Widemean.Numerics;

/// <summary>The data or the request cannot be used. The message names the cause and is meant for the user.</summary>
public class InputException : Exception
{
    private Dialect? _dialect;

    /// <summary>Creates the exception with a message for the user.</summary>
    public InputException(string message)
        : base(message)
    {
    }

    /// <summary>Creates the exception with a message for the user and the fault behind it.</summary>
    public InputException(string message, Exception innerException)
        : base(message, innerException)
    {
    }

    /// <summary>The cause, with settings under the names that the caller knows.</summary>
    public override string Message => _dialect?.Spell(base.Message) ?? base.Message;

    /// <summary>The warnings that were given before the fault, and may explain it.</summary>
    internal IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>Makes the message name settings as a front end does.</summary>
    internal InputException SpelledIn(Dialect dialect)
    {
        _dialect = dialect;
        return this;
    }

    /// <summary>Records that <paramref name="warnings"/> came before the fault, and before the warnings that it has so far.</summary>
    internal InputException After(IEnumerable<string> warnings)
    {
        Warnings = [.. warnings.Union(Warnings)];
        return this;
    }
}
