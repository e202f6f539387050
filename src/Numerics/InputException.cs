namespace Widemean.Numerics;

/// <summary>The data or the request cannot be used. The message names the cause and is meant for the user.</summary>
public class InputException : Exception
{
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
}
