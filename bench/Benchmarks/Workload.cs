using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Widemean.Numerics;
using Widemean.Numerics.Sampling;

namespace Widemean.Benchmarks;

/// <summary>Seeded data: two equal groups of log intensities that share five factors, and sets of log-uniform size 15 to 500.</summary>
internal sealed record Workload(int Features = 54_675, int Samples = 72, int Sets = 5000)
{
    public const string Folder = "artifacts/bench/data";

    public static Workload Standard { get; } = new();

    public string MatrixFile => Written($"matrix-{Features}x{Samples}.tsv", writer =>
    {
        writer.WriteLine(string.Join('\t', ["id", .. SampleNames]));
        foreach (var (feature, row) in Rows().Index())
        {
            writer.WriteLine(string.Join('\t', [Gene(feature), .. row.Select(value => value.ToString("F4", CultureInfo.InvariantCulture))]));
        }
    });

    public string SheetFile => Written($"samples-{Samples}.tsv", writer =>
    {
        writer.WriteLine("sample\tgroup");
        Comparison.Samples!.Rows.ToList().ForEach(row => writer.WriteLine(string.Join('\t', row)));
    });

    public string SetFile => Written($"sets-{Sets}-of-{Features}.gmt", writer => Write(GeneSets(), writer));

    /// <summary>The first 200 sets hold only genes that changed, and the others none.</summary>
    public string ChangedSetFile => Written($"sets-{Sets}-of-{Features}-200-changed.gmt", writer => Write(GeneSets((set, gene) => Changes(gene) == (set < 200)), writer));

    public Comparison Comparison => new()
    {
        Samples = new() { Columns = ["sample", "group"], Rows = [.. SampleNames.Select((name, sample) => new[] { name, sample < Samples / 2 ? "a" : "b" })] },
    };

    private string[] SampleNames => [.. Enumerable.Range(0, Samples).Select(sample => $"s{sample:D4}")];

    public static string Written(string name, Action<TextWriter> write)
    {
        var path = Path.Combine(Folder, name);
        if (!File.Exists(path))
        {
            Directory.CreateDirectory(Folder);
            using (var writer = File.CreateText(path + ".partial"))
            {
                write(writer);
            }

            File.Move(path + ".partial", path);
        }

        return path;
    }

    /// <summary>Writes noise in the binary format, for sizes whose text would take minutes to write. The caller deletes the file.</summary>
    public string WriteBinaryNoise()
    {
        var path = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"noise-{Features}x{Samples}");
        using var writer = new BinaryWriter(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 20));
        writer.Write("\0WMEAN\0\u0001"u8);
        writer.Write(Features);
        writer.Write(Samples);
        foreach (var name in SampleNames.Concat(Enumerable.Range(0, Features).Select(Gene)))
        {
            writer.Write(Encoding.UTF8.GetBytes(name + '\0'));
        }

        var (random, row) = (new RandomStream(1, 2, 0), new double[Samples]);
        for (var feature = 0; feature < Features; feature++)
        {
            random.FillNormal(row);
            writer.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        return path;
    }

    public double[] Values() => [.. Rows().SelectMany(row => row)];

    public FeatureMatrix Matrix(int? featuresPerBlock = null)
    {
        var values = new double[Features, Samples];
        Buffer.BlockCopy(Values(), 0, values, 0, values.Length * sizeof(double));
        return new(values, [.. Enumerable.Range(0, Features).Select(Gene)], SampleNames, featuresPerBlock);
    }

    public List<GeneSet> GeneSets(Func<int, int, bool>? mayHold = null)
    {
        var (random, genes) = (new RandomStream(1, 1, 0), Enumerable.Range(0, Features).Select(Gene).ToArray());
        return [.. Enumerable.Range(0, Sets).Select(set =>
        {
            var (members, size) = (new HashSet<string>(), (int)(15 * Math.Pow(501.0 / 15, random.NextDouble())));
            while (members.Count < size)
            {
                var gene = random.NextInt(Features);
                if (mayHold?.Invoke(set, gene) ?? true)
                {
                    members.Add(genes[gene]);
                }
            }

            return new GeneSet { Name = $"set{set}", Members = [.. members] };
        })];
    }

    private static void Write(List<GeneSet> sets, TextWriter writer) => sets.ForEach(set => writer.WriteLine(string.Join('\t', [set.Name, "random", .. set.Members])));

    private static bool Changes(int feature) => feature % 20 == 0;

    private static string Gene(int feature) => $"g{feature}";

    private IEnumerable<double[]> Rows()
    {
        var (random, factors) = (new RandomStream(1, 0, 0), new double[5 * Samples]);
        random.FillNormal(factors);
        for (var feature = 0; feature < Features; feature++)
        {
            var (row, level, loading, effect) = (new double[Samples], 4 + (5 * random.NextDouble()), 0.3 * random.NextNormal(), Changes(feature) ? 0.4 : 0);
            for (var sample = 0; sample < Samples; sample++)
            {
                row[sample] = Math.Round(level + (0.5 * random.NextNormal()) + (loading * factors[(feature % 5 * Samples) + sample]) + (sample < Samples / 2 ? effect : 0), 4);
            }

            yield return row;
        }
    }
}
