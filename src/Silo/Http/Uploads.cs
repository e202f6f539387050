using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Widemean.Formats.Reading;
using Widemean.Grains;
using Widemean.Grains.Memory;

namespace Widemean.Silo.Http;

/// <summary>Takes request bodies, each within the memory that it has reserved. No body waits for another's sender.</summary>
internal sealed class Uploads(NodeOptions node)
{
    private const int FirstBytes = 16 << 10;

    /// <summary>Any content type will do, because the format is told from the content.</summary>
    public static RouteHandlerBuilder TakesFile(RouteHandlerBuilder route) =>
        route.Accepts<Stream>("application/octet-stream", "*/*").ProducesProblem(StatusCodes.Status413PayloadTooLarge);

    /// <summary>Hands the body to a reader, which is synchronous and needs a thread of its own.</summary>
    public async Task<T> ReadAsync<T>(HttpContext context, long limit, MemoryShare.Reservation reserved, Func<Stream, Task<T>> read)
    {
        var body = Body(context, limit);

        // An empty read waits for the first bytes, with no thread and no memory.
        _ = await body.ReadAsync(Memory<byte>.Empty);
        await reserved.GrowToAsync(UploadLender.OfAnyUpload, context.RequestAborted);
        var lender = new UploadLender(reserved, context.RequestAborted);
        MemoryLender.Current.Value = lender;
        try
        {
            return await read(body);
        }
        catch (Exception) when (lender.Refusal is not null)
        {
            throw lender.Refusal;
        }
    }

    /// <summary>Gives the whole body, having reserved <paramref name="copies"/> times its size.</summary>
    public async Task<byte[]> ReadWholeAsync(HttpContext context, int limit, MemoryShare.Reservation reserved, int copies)
    {
        var body = Body(context, limit);
        var announced = Math.Min(context.Request.ContentLength ?? long.MaxValue, Math.Min(limit, Array.MaxLength - 1L));
        var bytes = Array.Empty<byte>();
        var filled = 0;
        for (var count = 1; count > 0; filled += count)
        {
            if (filled == bytes.Length)
            {
                // With one byte to spare, for the read that finds the end.
                var size = (int)Math.Min(Math.Max(2L * filled, FirstBytes), announced + 1);
                await reserved.GrowToAsync((long)copies * size, context.RequestAborted);
                Array.Resize(ref bytes, size);
            }

            count = await body.ReadAsync(bytes.AsMemory(filled));
        }

        return bytes[..filled];
    }

    private PatientBody Body(HttpContext context, long limit)
    {
        if (context.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new BadHttpRequestException(
                "Send the content itself as the body, not a form: with curl, -T FILE.", StatusCodes.Status415UnsupportedMediaType);
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        return new(context, node.UploadTimeout);
    }
}
