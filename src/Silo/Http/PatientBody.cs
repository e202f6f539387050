using Microsoft.AspNetCore.Http;

namespace Widemean.Silo.Http;

/// <summary>A request's body that may pause for up to <paramref name="longestPause"/>, and that a thread of its own may read synchronously.</summary>
internal sealed class PatientBody(HttpContext context, TimeSpan longestPause) : Stream
{
    private readonly Stream _body = context.Request.Body;
    private readonly CancellationToken _aborted = context.RequestAborted;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(_aborted, cancellationToken);
        patience.CancelAfter(longestPause < TimeSpan.FromDays(7) ? longestPause : Timeout.InfiniteTimeSpan);
        try
        {
            return await _body.ReadAsync(buffer, patience.Token);
        }
        catch (OperationCanceledException) when (patience.IsCancellationRequested && !_aborted.IsCancellationRequested)
        {
            throw new BadHttpRequestException("The upload paused for longer than the cluster waits (UploadTimeout).", StatusCodes.Status408RequestTimeout);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => ReadAsync(buffer.AsMemory(offset, count)).AsTask().GetAwaiter().GetResult();

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
