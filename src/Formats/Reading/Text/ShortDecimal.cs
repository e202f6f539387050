using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>
/// Reads plain decimals of up to about 15 digits. Their digits and their power of ten are both exact doubles, so the quotient
/// is correctly rounded (Clinger 1990).
/// </summary>
internal static class ShortDecimal
{
    private const ulong EachByte = 0x0101010101010101;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19];

    /// <summary>Reads the number at <paramref name="position"/> and gives the index after it, or -1 if there is no such number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, int position, byte mark, out double value)
    {
        var sign = (uint)position < (uint)text.Length && text[position] == '-' ? 1 : 0;
        position += sign;
        ulong digits = 0;
        var decimals = 0;
        var length = position <= text.Length - 8 ? WithinWord(BinaryPrimitives.ReadUInt64LittleEndian(text[position..]), mark, out digits, out decimals) : 0;
        if (length == 0)
        {
            (length, digits, decimals) = ByteByByte(text, position, mark);
        }

        value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits((long)digits / PowersOfTen[decimals]) | ((long)sign << 63));
        return length == 0 ? -1 : position + length;
    }

    // A number of up to seven characters, without a branch for each digit. Gives its length, or 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WithinWord(ulong word, byte mark, out ulong digits, out int decimals)
    {
        var values = word ^ ('0' * EachByte);
        var others = ((values + ((0x80 - 10) * EachByte)) | values) & (0x80 * EachByte);
        var length = BitOperations.TrailingZeroCount(others) >> 3;
        var count = length;
        decimals = 0;
        if ((byte)(word >> (8 * length)) == mark)
        {
            // The digits before the mark move up one byte, over it.
            var before = (1UL << (8 * length)) - 1;
            values = ((values & before) << 8) | (values & (~before << 8));
            count = (BitOperations.TrailingZeroCount(others & (others - 1)) >> 3) - 1;
            decimals = count - length;
            length = count + 1;
        }

        // Neighbouring digits join into pairs, then fours, then eight.
        digits = values << (64 - (8 * length));
        digits = ((digits * 10) + (digits >> 8)) & 0x00ff00ff00ff00ff;
        digits = ((digits * 100) + (digits >> 16)) & 0x0000ffff0000ffff;
        digits = (uint)((digits * 10_000) + (digits >> 32));
        return count > 0 && length < 8 ? length : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Length, ulong Digits, int Decimals) ByteByByte(ReadOnlySpan<byte> text, int start, byte mark)
    {
        var position = start;
        var point = -1;
        var digits = 0UL;
        for (; (uint)position < (uint)text.Length; position++)
        {
            if (text[position] - (uint)'0' is var digit and <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[position] == mark && point < 0)
            {
                point = position;
            }
            else
            {
                break;
            }
        }

        return position - start - (point < 0 ? 0 : 1) is 0 or > 19 || digits > 1UL << 53
            ? default
            : (position - start, digits, point < 0 ? 0 : position - point - 1);
    }
}
