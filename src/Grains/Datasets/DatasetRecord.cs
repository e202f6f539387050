using Widemean.Contracts;

namespace Widemean.Grains.Datasets;

/// <summary>What is stored under the name of a dataset. It is written last, so a dataset exists only once it is whole.</summary>
internal sealed record DatasetRecord(string MatrixId, DatasetInfo Info);
