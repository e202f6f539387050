namespace Widemean.Cluster.Tests.Processes;

/// <summary>Local runs on 240 MB of values, with a heap of 192 MiB.</summary>
public sealed class SmallHeapTests(SmallHeapTests.Study study) : IClassFixture<SmallHeapTests.Study>
{
    private const int Features = 120_001;
    private const int Samples = 250;

    private static readonly (string, object) SmallHeap = ("DOTNET_GCHeapHardLimit", $"{192 << 20:X}");

    [Theory]
    [InlineData("test --method rotation,l2n --format json")]
    [InlineData("screen --permutations 100")]
    public async Task A_matrix_larger_than_the_heap_gives_the_same_bytes(string command)
    {
        string[] arguments = [.. command.Split(' '), .. study.Arguments, .. command.StartsWith("screen", StringComparison.Ordinal) ? study.Sets : []];
        var temporary = Directory.CreateDirectory(study.Folder.PathOf("temporary")).FullName;

        var spilled = await Child.RunAsync([.. Child.Widemean, .. arguments], SmallHeap, ("TMPDIR", temporary));

        Assert.Equal((await Tool.RunAsync(arguments)).Succeeded(), spilled);
        Assert.Empty(Directory.GetFiles(temporary, "widemean*"));
    }

    [Fact]
    public async Task Without_a_temporary_folder_it_is_refused() =>
        (await Child.RunAsync([.. Child.Widemean, "test", .. study.Arguments], SmallHeap, ("TMPDIR", study.Folder.PathOf("absent")))).Refused("TMPDIR");

    [Fact]
    public async Task An_analysis_that_needs_all_rows_at_once_is_refused()
    {
        var sets = Enumerable.Range(0, Features).Chunk(100).Select(genes => $"from{genes[0]}\tna\tg{string.Join("\tg", genes)}\n");
        string[] options = ["--sets", study.Folder.Write("all.gmt", string.Concat(sets)), "--permutations", "20"];

        (await Child.RunAsync([.. Child.Widemean, "screen", .. study.Arguments, .. options], SmallHeap)).Refused("do not fit in memory");
    }

    public sealed class Study : IDisposable
    {
        public Study()
        {
            var random = new Random(1);
            var samples = Enumerable.Range(0, Samples).ToList();
            using (var matrix = new StreamWriter(Folder.PathOf("matrix.tsv")))
            {
                matrix.WriteLine("id" + string.Concat(samples.Select(sample => $"\ts{sample}")));
                var cells = new string('\t', 2 * Samples).ToCharArray();
                for (var row = 0; row < Features; row++)
                {
                    samples.ForEach(sample => cells[(2 * sample) + 1] = (char)('0' + random.Next(10)));
                    matrix.WriteLine($"g{row}{cells.AsSpan()}");
                }
            }

            var sheet = Folder.Write("samples.tsv", "sample\tgroup\n" + string.Concat(samples.Select(sample => $"s{sample}\t{"ab"[sample % 2]}\n")));
            Arguments = [Folder.PathOf("matrix.tsv"), "--samples", sheet, "--threads", "2"];
            Sets = ["--sets", Folder.Write("sets.gmt", string.Concat(Enumerable.Range(0, 100).Select(Set)))];

            // Scattered rows, and neighbours that end with the last row or cross the edge of a block.
            string Set(int set) => $"set{set}\tna" + string.Concat(Enumerable.Range(0, 20).Select(member =>
                $"\tg{(set < 50 ? random.Next(Features) : Features - 1 - member - (41 * (set - 50)))}")) + "\n";
        }

        internal TempFolder Folder { get; } = new();

        internal string[] Arguments { get; }

        internal string[] Sets { get; }

        public void Dispose() => Folder.Dispose();
    }
}
