namespace Widemean.Tests;

/// <summary>A fact that reads the reference data, and skips where there is none.</summary>
public sealed class ReferenceFactAttribute : FactAttribute
{
    public ReferenceFactAttribute() => Skip = Locations.ReferenceSkipReason;
}

/// <summary>A theory that reads the reference data, and skips where there is none.</summary>
public sealed class ReferenceTheoryAttribute : TheoryAttribute
{
    public ReferenceTheoryAttribute() => Skip = Locations.ReferenceSkipReason;
}
