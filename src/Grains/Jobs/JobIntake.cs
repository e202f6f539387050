using System.Globalization;
using System.IO.Hashing;
using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Grains.Memory;
using Widemean.Numerics;

namespace Widemean.Grains.Jobs;

/// <summary>Checks a submission against the data and the limits, and stores it.</summary>
internal sealed class JobIntake(
    IGrainFactory grains, JobStore jobs, RequestJson json, NodeOptions options, SiloMemory memory, ClusterMetrics metrics, ILogger<JobIntake> logger)
{
    public static string Fingerprint(Submission submission) =>
        $"{submission.Dataset}{submission.MatrixId}:{Convert.ToHexStringLower(XxHash128.Hash(submission.Request))}";

    public async Task<(JobRecord Job, AnalysisRequest Request)> AcceptAsync(string id, Submission submission)
    {
        if (submission.Request.Length > options.MaxRequestBytes)
        {
            throw new ClusterException(ClusterFault.TooLarge, string.Create(
                CultureInfo.InvariantCulture, $"The request is over this cluster's limit of {options.MaxRequestBytes:N0} bytes (MaxRequestBytes)."));
        }

        using var reading = memory.ForTransfer("The request");
        await reading.GrowToAsync(2L * submission.Request.Length, CancellationToken.None);
        var matrixId = submission.Dataset is { } name ? await grains.GetGrain<ICatalogGrain>(0).MatrixIdAsync(name) : submission.MatrixId;
        var queue = grains.GetGrain<IJobQueueGrain>(0);
        await queue.AdmitAsync(id, matrixId);
        try
        {
            var checking = CheckAsync(submission.Request, matrixId);
            await Task.WhenAll(checking, jobs.WriteRequestAsync(id, submission.Request));
            var (request, cost, memoryBytes) = await checking;
            var info = new JobInfo
            {
                Id = id,
                Kind = RequestJson.KindOf(request),
                Dataset = submission.Dataset,
                Comparison = request is MatrixRequest analysis ? ComparisonWords.Of(analysis.Comparison) : null,
                State = JobState.Queued,
                Submitted = DateTimeOffset.UtcNow,
            };
            var job = new JobRecord(info, matrixId, Fingerprint(submission), cost, submission.Notes)
            {
                Outline = RequestOutline.Of(request),
                Origin = submission.Origin,
                MemoryBytes = memoryBytes,
            };
            await jobs.OpenAsync(job);
            metrics.JobsAccepted.Add(1);
            logger.JobAccepted(id, info.Kind, info.Dataset, cost);
            return (job, request);
        }
        catch (Exception fault)
        {
            // A repeat of this submission may have been accepted on another silo. What is left in doubt, the sweep takes.
            if (Faults.ForWire(fault).IsUsersFault() && await jobs.FindAsync(id) is null)
            {
                await jobs.TidyAsync(id);
            }

            await queue.CloseAsync(id);
            throw;
        }
    }

    private Task<(AnalysisRequest Request, double Cost, long MemoryBytes)> CheckAsync(byte[] text, string? matrixId) => Task.Run(async () =>
    {
        var request = json.ReadSubmitted(text);
        if (request.NeedsMatrix != (matrixId is not null))
        {
            throw new InputException($"This {RequestJson.KindOf(request)} job {(request.NeedsMatrix ? "needs a" : "takes no")} dataset.");
        }

        var dataset = matrixId is null ? null : grains.GetGrain<IDatasetGrain>(matrixId);
        var matrix = dataset is null ? null : (await dataset.ManifestAsync()).Open().ToInfo(dataset, TimeSpan.Zero, CancellationToken.None);
        var cost = request.CheckAndEstimateCost(matrix);
        var memoryBytes = MemoryNeeds.OfJob(text, request, matrix);
        memory.Jobs.CheckFits(memoryBytes, "The job");
        return cost <= options.MaxJobCost
            ? (request, cost, memoryBytes)
            : throw new InputException(string.Create(
                CultureInfo.InvariantCulture,
                $"The job needs about {cost:0.#e0} operations, over this cluster's limit of {options.MaxJobCost:0.#e0} (MaxJobCost).")
                + " Ask for fewer replicates, sets or methods.");
    });
}
