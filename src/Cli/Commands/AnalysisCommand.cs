using System.CommandLine;
using System.Runtime.CompilerServices;
using Widemean.Cli.Cluster;
using Widemean.Cli.Options;
using Widemean.Cli.Progress;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using Widemean.Numerics.Execution;
using Widemean.Reports;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Commands;

/// <summary>What a command asks for, with the notes that reading its small files gave.</summary>
internal sealed record Invocation(AnalysisRequest Request, MatrixArgument? Matrix, IReadOnlyList<string> Notes)
{
    /// <summary>How many rows a table shows, where the user says.</summary>
    public int? TableRows { get; init; }

    public GeneFiles? Genes { get; init; }

    /// <summary>Completes the request from files that are large enough to be read beside the matrix. It may add to the notes.</summary>
    public Func<AnalysisRequest, AnalysisRequest> ReadRest { get; init; } = request => request;

    /// <summary>Writes the command's further files, if any.</summary>
    public Action<AnalysisReport>? Afterwards { get; init; }
}

/// <summary>Runs a command's analysis, on threads or on a cluster, and writes its report.</summary>
internal sealed class AnalysisCommand
{
    private readonly Option<long?> _seed = new("--seed") { HelpName = "N", Description = "The seed of all random streams; by default 1." };
    private readonly Option<int?> _threads = OptionKinds.Whole("--threads", 1, "By default, one for each processor. Results do not depend on it.");
    private readonly Option<string> _cluster = OptionKinds.Text("--cluster", "HOST:PORT,...", "Run on the cluster with these gateways, or at this URL.");
    private readonly OutputOptions _output;
    private readonly ReportOption _page;
    private readonly FiguresOption _figures;
    private readonly Terminal _terminal;

    private AnalysisCommand(Command command, Terminal terminal)
    {
        _terminal = terminal;
        _output = new(command);
        _page = new(command);
        _figures = new(command);
        OptionKinds.AddTo(command, _seed, _threads, _cluster);
    }

    /// <summary>Adds the options of every analysis to <paramref name="command"/>, and makes it run what <paramref name="read"/> asks for.</summary>
    public static Command Complete(Command command, Terminal terminal, Func<ParseResult, Invocation> read)
    {
        var analysis = new AnalysisCommand(command, terminal);
        command.SetAction((parsed, cancellation) =>
        {
            analysis.Run(parsed, read, cancellation);
            return Task.FromResult(0);
        });
        return command;
    }

    private void Run(ParseResult parsed, Func<ParseResult, Invocation> read, CancellationToken cancellation)
    {
        var output = _output.Resolve(parsed, _terminal);
        var page = _page.Resolve(parsed);
        var figures = _figures.Resolve(parsed);

        // Reading from a pipe can block for ever, so Ctrl-C does not wait for the reader.
        var invocation = Aside(() => read(parsed)).WaitAsync(cancellation).GetAwaiter().GetResult();
        var request = invocation.Request with { Seed = parsed.GetValue(_seed) ?? invocation.Request.Seed, Figures = page is not null || figures is not null };
        if (invocation.Matrix?.Options.Pseudobulk is [_, ..] && request is MatrixRequest summed)
        {
            // The reader joins the sheet with the cells, and the sums carry what it says of them.
            request = summed with { Comparison = summed.Comparison with { Samples = null } };
        }

        var report = Compute(parsed, invocation, request, cancellation);

        if (output.Format == OutputFormat.Tsv)
        {
            _terminal.Say(ReportWriter.Heading(report));
        }

        output.Write(writer => ReportWriter.Write(report, output.Format, writer, invocation.TableRows));
        invocation.Afterwards?.Invoke(report);
        if (page is not null)
        {
            ReportOption.Write(page, report, parsed, request.Seed);
        }

        foreach (var warning in report.Warnings)
        {
            _terminal.Say("warning: " + warning);
        }

        if (figures is not null)
        {
            FiguresOption.Write(figures, report);
        }
    }

    private AnalysisReport Compute(ParseResult parsed, Invocation invocation, AnalysisRequest request, CancellationToken cancellation)
    {
        try
        {
            var running = ProgressWatch.RunAsync(_terminal, progress => ComputeAsync(parsed, invocation, request, progress, cancellation));
            var report = running.GetAwaiter().GetResult();
            return report with { Warnings = [.. invocation.Notes, .. report.Warnings] };
        }
        catch (InputException fault)
        {
            fault.After(invocation.Notes);
            throw;
        }
    }

    private Task<AnalysisReport> ComputeAsync(
        ParseResult parsed, Invocation invocation, AnalysisRequest request, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        var threads = Math.Min(parsed.GetValue(_threads) ?? Environment.ProcessorCount, 1024);
        var genes = invocation.Genes;
        var whole = new Lazy<AnalysisRequest>(() => invocation.ReadRest(request));
        IReadOnlySet<string> SetMembers()
        {
            _ = whole.Value;
            return genes!.Members();
        }

        // The matrix waits for the sets only without a chip, and only a chip waits for the matrix.
        var named = invocation.Matrix is { } given
            ? given with { Options = given.Options with { Threads = threads, SetMembers = genes is { MeetMatrix: true } ? SetMembers : null } }
            : null;
        if (parsed.GetValue(_cluster) is { } gateways)
        {
            if (!RuntimeFeature.IsDynamicCodeSupported)
            {
                throw FullRuntime.HandOver();
            }

            genes?.MatrixIds = () => ClusterRun.FeatureIds(gateways, named!, cancellation);
            var complete = Aside(() => whole.Value).WaitAsync(cancellation).GetAwaiter().GetResult();
            return ClusterRun.RunAsync(gateways, named, complete, progress, cancellation);
        }

        var reading = Aside(() => named is null ? null : ReadHere(named, cancellation));
        genes?.MatrixIds = () => reading.GetAwaiter().GetResult()?.FeatureIds;
        return Aside(() =>
        {
            var complete = whole.Value;
            var matrix = reading.GetAwaiter().GetResult();
            try
            {
                return complete.RunAsync(matrix?.Info, new ThreadRunner(matrix, threads, progress), cancellation).GetAwaiter().GetResult();
            }
            catch (InputException fault)
            {
                fault.After(matrix?.Info.Notes ?? []);
                throw;
            }
        }).WaitAsync(cancellation);
    }

    private static FeatureMatrix ReadHere(MatrixArgument named, CancellationToken cancellation) =>
        named.Path.StartsWith("dataset:", StringComparison.Ordinal) && !File.Exists(named.Path)
            ? throw new InputException($"'{named.Path}' names a dataset on a cluster; say which with --cluster HOST:PORT.")
            : MatrixFile.Read(named.Path, named.Options, cancellation);

    // Work that blocks gets a thread of its own, and leaves the pool to the analysis.
    private static Task<T> Aside<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
