using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>
/// Keeps PureHDF from following the pointers of a damaged file in circles. This stream throws at its end, before the stack is full,
/// and once a single call of the library has read the file several times over.
/// </summary>
internal sealed class Hdf5GuardStream(Stream inner) : ForwardStream
{
    private long _allowance;

    public override bool CanSeek => true;

    public override long Length { get; } = inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    /// <summary>Starts the count for another call.</summary>
    public void Renew() => _allowance = (8 * Length) + (1 << 20);

    public override long Seek(long offset, SeekOrigin origin)
    {
        Spend(1);
        return inner.Seek(offset, origin);
    }

    public override int Read(Span<byte> buffer)
    {
        Spend(buffer.Length);
        inner.ReadExactly(buffer);
        return buffer.Length;
    }

    private void Spend(int bytes)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        _allowance -= bytes;
        if (_allowance < 0)
        {
            throw new InvalidDataException("The pointers of the file lead in a circle.");
        }
    }
}
