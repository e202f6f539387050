using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>What becomes of each column of a table.</summary>
/// <param name="Names">The name of each column, for messages.</param>
/// <param name="Roles">For each column, one of the constants, or the number of the list that keeps its text; list 0 holds the ids.</param>
internal sealed record ColumnPlan(string[] Names, int[] Roles)
{
    public const int Id = 0;
    public const int Value = -1;
    public const int Skip = -2;

    /// <summary>A column without a name, such as a trailing separator makes; it must stay empty.</summary>
    public const int Unnamed = -3;

    private const int MostOtherIds = 4;

    public SpareColumns Spare { get; private init; } = SpareColumns.None;

    public int Values { get; } = Roles.AsSpan().Count(Value);

    /// <summary>The cells that a row must have; skipped ones at its end may be left out.</summary>
    public int Needed { get; } = Array.FindLastIndex(Roles, role => role is Value or Id) + 1;

    /// <summary>Whether the column holds values that the analysis may use, so that they must be sound.</summary>
    public bool IsStrict(int column) => column < Roles.Length && Roles[column] == Value && !Spare.Contains(column);

    /// <summary>The names of the columns whose text is kept, by the number of their list.</summary>
    public string[] TextNames()
    {
        List<string> names = [""];
        for (var column = 0; column < Roles.Length; column++)
        {
            if (Roles[column] == Id)
            {
                names[Id] = Names[column];
            }
            else if (Roles[column] > Id)
            {
                names.Add(Names[column]);
            }
        }

        return [.. names];
    }

    /// <summary>For samples in columns: goes easy on those that the sheet does not name, and keeps the columns that may hold other ids.</summary>
    public ColumnPlan Refined(List<Row> rows, HashSet<string> knownSamples, MatrixReadOptions options)
    {
        int[] roles = [.. Roles];
        var room = options is { SetMembers: not null, IdColumn: null } && roles.AsSpan().Contains(Id) ? MostOtherIds : 0;
        var lists = 0;
        for (var column = 0; column < roles.Length && lists < room; column++)
        {
            if (roles[column] == Skip && MayHoldIds(Names[column], new(rows, column)))
            {
                roles[column] = ++lists;
            }
        }

        return new(Names, roles) { Spare = knownSamples.Count > 0 ? new(Names, knownSamples) : SpareColumns.None };
    }

    public string[] ValueNames()
    {
        var names = new List<string>(Values);
        for (var column = 0; column < Roles.Length; column++)
        {
            if (Roles[column] == Value)
            {
                names.Add(Names[column]);
            }
        }

        return [.. names];
    }

    /// <summary>The column that <c>--id-column</c> names, by its name or its number.</summary>
    public static int Find(InputFile file, string[] names, string wanted)
    {
        var index = Array.IndexOf(names, wanted);
        index = index >= 0 ? index : Array.FindIndex(names, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index
            : int.TryParse(wanted, System.Globalization.CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= names.Length ? number - 1
            : throw file.Fault($"{Setting.IdColumn} '{wanted}' is not a column. {Numerics.Wording.Choices(wanted, "columns", names)}");
    }

    /// <summary>The plan of a format that fixes where the values are, and has its ids in <paramref name="id"/> unless the user names another column.</summary>
    public static ColumnPlan Fixed(InputFile file, string[] names, int id, Predicate<int> isValue, MatrixReadOptions options)
    {
        if (options.SamplesIn == SampleLayout.Rows)
        {
            throw file.Fault($"its format always has the samples in columns. Leave out {Setting.SamplesIn}.");
        }

        id = options.IdColumn is { } wanted ? Find(file, names, wanted) : id;
        var roles = new int[names.Length];
        for (var column = 0; column < roles.Length; column++)
        {
            roles[column] = column != id ? (isValue(column) ? Value : Skip)
                : isValue(column) ? throw file.Fault($"{Setting.IdColumn} '{options.IdColumn}' names a sample.") : Id;
        }

        return new(names, roles);
    }

    public static bool MayHoldIds(string name, ColumnProfile cells) => cells.HoldsWholeNumbers
        ? ColumnNames.MayNameNumericIds(name) && !cells.CountsRows
        : ColumnNames.NamesIds(name) || (cells.IsText && cells.IsIdentifying && !cells.HoldsPhrases && !ColumnNames.DescribesFeatures(name));
}
