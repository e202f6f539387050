using Widemean.Numerics.Data;
using Widemean.Numerics.Genes;

namespace Widemean.Numerics.Execution;

/// <summary>A runner that can look through <see cref="PagedIds"/> where they lie.</summary>
internal interface IIdSearcher
{
    /// <summary>Runs the search on every page, and gives what it found in their order.</summary>
    Task<List<FoundIds>> SearchAsync(IdSearch search, CancellationToken cancellation);
}
