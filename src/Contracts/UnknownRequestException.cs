using Widemean.Numerics;

namespace Widemean.Contracts;

/// <summary>A request has a field, a value or a kind that this build lacks. It is misspelt, or a later build can run it.</summary>
internal sealed class UnknownRequestException(string message) : InputException(message);
