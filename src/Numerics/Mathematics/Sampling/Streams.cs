namespace Widemean.Numerics.Sampling;

/// <summary>The numbers of the random streams that tests use. Simulations number theirs from zero up.</summary>
internal static class Streams
{
    public const long Shuffles = -1;
    public const long PilotShuffles = -2;
    public const long Tuples = -3;
    public const long MixtureDraws = -4;
    public const long RandomSets = -5;
    public const long Directions = -20;
    public const long Splitting = -21;
}
