using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>A table with a sample in each row. No feature is whole before the last row, so it is read at once and then turned.</summary>
internal sealed class TransposedRows(string[] features, List<double[]> batches) : IRowSource
{
    private const int BatchValues = 1 << 19;

    private int _next;

    public static MatrixSource Read(InputFile file, string format, ColumnPlan plan, IRowSource rows)
    {
        var labels = plan.Names.Where((_, column) => plan.Roles[column] > ColumnPlan.Id).ToArray();
        var texts = Array.ConvertAll(new int[labels.Length + 1], _ => new List<string>());
        var batches = new List<double[]>();
        var perBatch = Math.Clamp(BatchValues / plan.Values, 8, 2048);
        var samples = 0;
        for (var count = perBatch; count == perBatch;)
        {
            file.Memory.CheckValues(8.0 * ((2L * samples) + perBatch) * plan.Values);
            var values = GC.AllocateUninitializedArray<double>(perBatch * plan.Values);
            count = rows.Read(values, perBatch, texts);
            Array.Resize(ref values, count * plan.Values);
            batches.Add(values);
            samples += samples + count <= file.Limits.Samples ? count : throw file.TooMany(file.Limits.Samples, "sample");
            file.Memory.CheckValues(16L * samples * plan.Values);
        }

        var names = plan.Roles.Contains(ColumnPlan.Id) ? texts[0] : MatrixSource.Numbered(samples);
        var annotations = new Annotations(file, names);
        for (var index = 0; index < labels.Length; index++)
        {
            annotations.Add(labels[index], [.. texts[index + 1]]);
        }

        return new(format, names, new TransposedRows(plan.ValueNames(), batches)) { Annotations = annotations.Sheet() };
    }

    public int Read(Memory<double> values, int rows, List<string>[] texts)
    {
        var count = Math.Min(rows, features.Length - _next);
        var sample = 0;
        var samples = batches.Sum(batch => batch.Length / features.Length);
        foreach (var batch in batches)
        {
            Turn(batch, count, values.Span[Math.Min(sample, values.Length)..], samples);
            sample += batch.Length / features.Length;
        }

        texts[0].AddRange(features.AsSpan(_next, count));
        _next += count;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turn(double[] batch, int count, Span<double> destination, int samples)
    {
        var rows = batch.Length / features.Length;
        for (var feature = 0; feature < count; feature++)
        {
            for (var row = 0; row < rows; row++)
            {
                destination[(feature * samples) + row] = batch[(row * features.Length) + _next + feature];
            }
        }
    }
}
