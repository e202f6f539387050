using System.Numerics;
using Parquet;
using Parquet.Schema;

namespace Widemean.Formats.Reading;

/// <summary>The flat columns of a Parquet file, a row group at a time.</summary>
internal sealed class ParquetTable : IDisposable
{
    private readonly InputFile _file;
    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;

    public ParquetTable(InputFile file, Stream stream)
    {
        _file = file;
        _reader = file.Guard(() =>
        {
            var guarded = new ParquetGuardStream(new BufferedStream(stream));
            guarded.CheckFooter();
            return ParquetReader.CreateAsync(guarded).GetAwaiter().GetResult();
        });
        _fields = file.Guard(() => _reader.Schema.Fields.Select(field => field is DataField { IsArray: false } flat ? flat
            : throw file.Fault($"column '{field.Name}' holds lists or records. Give each sample a column of numbers.")).ToArray());

        // This is pandas' name for an index that has none.
        Names = Array.ConvertAll(_fields, field => field.Name == "__index_level_0__" ? "" : CellText.Clean(field.Name));
    }

    public string[] Names { get; }

    /// <summary>Each row group as its columns: numbers come as double[], with NaN for null.</summary>
    public IEnumerable<Array[]> Groups()
    {
        for (var index = 0; index < _reader.RowGroupCount && _fields.Length > 0; index++)
        {
            yield return _file.Guard(() =>
            {
                using var group = _reader.OpenRowGroupReader(index);
                if (group.RowCount > _file.Limits.Features)
                {
                    throw _file.TooMany(_file.Limits.Features, "row");
                }

                _file.Memory.CheckValues(8.0 * group.RowCount * _fields.Length);
                return Array.ConvertAll(_fields, field => ReadColumn(group, field));
            });
        }
    }

    /// <summary>The header, then every row.</summary>
    public IEnumerable<object?[]> Rows() => Groups()
        .SelectMany(group => Enumerable.Range(0, group[0].Length).Select(row => Array.ConvertAll<Array, object?>(group, column => Text(column, row))))
        .Prepend([.. Names.Select(name => name.Length > 0 ? name : "index")]);

    public static string Text(Array column, int row) =>
        column.GetValue(row) is var cell and not double.NaN ? CellText.Clean(RowTextStream.TextOf(cell)) : "";

    public void Dispose() => _reader.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private Array ReadColumn(ParquetRowGroupReader group, DataField field)
    {
        _file.Cancellation.ThrowIfCancellationRequested();
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            group.ReadAsync(field, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
            return texts;
        }

        return Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => Numbers<double>(group, field),
            TypeCode.Single => Numbers<float>(group, field),
            TypeCode.Int32 => Numbers<int>(group, field),
            TypeCode.UInt32 => Numbers<uint>(group, field),
            TypeCode.Int16 => Numbers<short>(group, field),
            TypeCode.UInt16 => Numbers<ushort>(group, field),
            TypeCode.SByte => Numbers<sbyte>(group, field),
            TypeCode.Byte => Numbers<byte>(group, field),
            TypeCode.Int64 => Wide<long>(group, field),
            TypeCode.UInt64 => Wide<ulong>(group, field),
            TypeCode.Decimal => Values<decimal>(group, field),
            TypeCode.Boolean => Values<bool>(group, field),
            TypeCode.DateTime => Values<DateTime>(group, field),
            _ => throw _file.Fault($"column '{field.Name}' has the type {field.ClrType.Name}. Store it as numbers or text, or leave it out."),
        };
    }

    private static double[] Numbers<T>(ParquetRowGroupReader group, DataField field)
        where T : struct, INumber<T> => AsDoubles(Values<T>(group, field));

    // A double cannot tell long ids apart beyond 15 digits.
    private static Array Wide<T>(ParquetRowGroupReader group, DataField field)
        where T : struct, INumber<T>
    {
        var values = Values<T>(group, field);
        var numbers = AsDoubles(values);
        return Array.Exists(numbers, number => Math.Abs(number) >= 1e15) ? values : numbers;
    }

    private static double[] AsDoubles<T>(T?[] values)
        where T : struct, INumber<T> => Array.ConvertAll(values, value => value is { } known ? double.CreateChecked(known) : double.NaN);

    private static T?[] Values<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var values = new T?[group.RowCount];
            group.ReadAsync<T>(field, values.AsMemory()).AsTask().GetAwaiter().GetResult();
            return values;
        }

        var required = new T[group.RowCount];
        group.ReadAsync<T>(field, required.AsMemory()).AsTask().GetAwaiter().GetResult();
        return Array.ConvertAll(required, value => (T?)value);
    }
}
