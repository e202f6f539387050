using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>Works out, from the head of a plain table, which way it lies and which columns hold ids, values and annotations.</summary>
internal sealed class TableLayout
{
    private readonly InputFile _file;
    private readonly MatrixReadOptions _options;
    private readonly Row _header;
    private readonly string[] _names;
    private readonly ColumnProfile[] _columns;
    private readonly bool[] _isText;
    private readonly HashSet<string> _knownSamples;
    private readonly bool _samplesInRows;
    private readonly bool _holdsResults;
    private string? _asideNote;

    /// <summary>Decides the layout. <paramref name="storedAsText"/> marks the columns that a typed file declares to be text.</summary>
    public TableLayout(InputFile file, TableHead head, MatrixReadOptions options, bool[]? storedAsText = null)
    {
        _file = file;
        _options = options;
        _header = head.Header;
        _names = head.Header.Take(storedAsText?.Length ?? head.Header.Width);
        _columns = new ColumnProfile[_names.Length];
        _isText = new bool[_names.Length];
        for (var column = 0; column < _names.Length; column++)
        {
            _columns[column] = new(head.Rows, column);
            _isText[column] = storedAsText?[column] == true || _columns[column].IsText;
        }

        var sheet = new SheetMatch(options.Samples);
        var inHeader = sheet.BestInHeader(_names);
        var (namesColumn, inRows) = BestColumn(sheet, inHeader.Score);
        var label = options.Samples is null ? Array.FindIndex(_names, IsLabel) : -1;
        _samplesInRows = options.SamplesIn == SampleLayout.Rows || (options.SamplesIn == SampleLayout.Auto && (inRows > inHeader.Score || label >= 0));
        _holdsResults = !_samplesInRows && RankedList.NamesResults(_names);
        _knownSamples = _samplesInRows ? [] : inHeader.Names;
        if (_samplesInRows && options.SamplesIn == SampleLayout.Auto)
        {
            var reason = label >= 0 ? $"{CellText.Quote(_names[label])} is a column" : "the sample sheet names its rows";
            file.Note($"each row was read as a sample, since {reason}. If each column is one, use {Setting.SamplesIn} columns.");
        }

        var id = options.IdColumn is { } wanted ? ColumnPlan.Find(file, _names, wanted) : _samplesInRows && inRows > 0 ? namesColumn : IdColumn();
        Plan = _samplesInRows
            ? new(_names, RolesOfFeatures(id))
            : new ColumnPlan(_names, RolesOfSamples(id)).Refined(head.Rows, _knownSamples, options);
        if (Plan.Values == 0)
        {
            throw file.Fault(_names.Length == 1
                ? "it has one column only. A matrix needs a column for each sample, separated by tabs, commas, semicolons or spaces."
                : $"none of its columns holds numbers, so it is not a matrix. The columns are {Wording.List(_names)}.");
        }

        CheckHeaderIsNotData(id, isConfirmed: inHeader.Score > 0 || storedAsText is not null);
    }

    public ColumnPlan Plan { get; }

    public MatrixSource Source(string format, IRowSource rows, SampleSheet? annotations) => _samplesInRows
        ? TransposedRows.Read(_file, format, Plan, rows)
        : MatrixSource.Of(format, Plan, rows) with { Annotations = annotations, IdNote = _asideNote };

    private bool IsLabel(string name)
    {
        foreach (var label in _options.LabelColumns)
        {
            if (label.Trim().Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        foreach (var condition in _options.Where)
        {
            if (condition.Split('=')[0].Trim().Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return name.Equals("group", StringComparison.OrdinalIgnoreCase);
    }

    private (int Column, double Score) BestColumn(SheetMatch sheet, double headerScore)
    {
        var best = (Column: -1, Score: 0.0);
        for (var column = 0; column < _names.Length && (headerScore < 1 || _options.SamplesIn == SampleLayout.Rows); column++)
        {
            if ((column == 0 || _isText[column] || ColumnNames.NamesIds(_names[column])) && _columns[column].IsIdentifying
                && sheet.Best(_columns[column].Distinct()).Score is var score and > 0
                && (score > best.Score || (MayNumberRows(best.Column) && 2 * score > best.Score)))
            {
                best = (column, score);
            }
        }

        return best;
    }

    private int IdColumn()
    {
        var text = FindColumn(column => _isText[column] && _columns[column].IsIdentifying && !IsTaken(column));
        var first = FindColumn(column => !_columns[column].IsEmpty);
        if (first < 0 || text == first)
        {
            return first;
        }

        if (!_samplesInRows && NumericIdsBeside(first) is var numeric and >= 0 && (text < 0 || !_columns[first].CountsRows))
        {
            return numeric;
        }

        // pandas may put its unnamed index last.
        var named = FindColumn(column =>
            (_names[column].Length == 0 || ColumnNames.NamesIds(_names[column])) && !_columns[column].IsEmpty && !IsTaken(column));
        if (text >= 0 && (_isText[first] || _columns[first].CountsRows || (named != first && (text == named || text > first + 1))))
        {
            return _isText[first] && named == first && _names[first].Length > 0 ? first : text;
        }

        return named == first || (!IsTaken(first) && (_isText[first] || (!_samplesInRows && named < 0 && _columns[first].IsIdentifying))) ? first
            : text >= 0 ? text
            : named;
    }

    private bool MayNumberRows(int column) =>
        _columns[column].CountsRows || (ColumnNames.NamesRowNumbers(_names[column]) && _columns[column].HoldsSmallIntegers);

    // Row numbers would pass for Entrez ids. An oddly named column of whole numbers is taken for the ids only where it cannot be a sample.
    private int NumericIdsBeside(int first)
    {
        if (!MayNumberRows(first) || IsTaken(first) || ColumnNames.MayNameNumericIds(_names[first]))
        {
            return -1;
        }

        bool MayHoldIds(int column) => column != first && !IsTaken(column) && _columns[column].HoldsWholeNumbers && !_columns[column].CountsRows;
        var named = FindColumn(column => (ColumnNames.NamesIds(_names[column]) || ColumnNames.MayNameNumericIds(_names[column])) && MayHoldIds(column));
        var next = first + 1;
        var standsOut = next + 2 < _names.Length && MayHoldIds(next) && _columns[next].IsIdentifying && !ColumnNames.DescribesFeatures(_names[next])
            && _columns[first].CountsRows && Array.TrueForAll(_columns[(next + 1)..], column => !column.HoldsWholeNumbers);
        return named >= 0 ? named : standsOut ? next : -1;
    }

    private bool IsTaken(int column) => _samplesInRows ? IsLabel(_names[column]) : _knownSamples.Contains(_names[column]);

    private int FindColumn(Predicate<int> fits)
    {
        for (var column = 0; column < _names.Length; column++)
        {
            if (fits(column))
            {
                return column;
            }
        }

        return -1;
    }

    private int[] RolesOfSamples(int id)
    {
        var roles = new int[_names.Length];
        var aside = new List<string>();
        for (var column = 0; column < roles.Length; column++)
        {
            roles[column] = column == id ? ColumnPlan.Id
                : _knownSamples.Contains(_names[column]) ? ColumnPlan.Value
                : IsAnnotation(column) ? ColumnPlan.Skip
                : _names[column].Length == 0 ? ColumnPlan.Unnamed
                : ColumnPlan.Value;
            if (roles[column] == ColumnPlan.Skip)
            {
                aside.Add(Describe(column));
            }
        }

        if (id < 0)
        {
            _file.Note($"no column looks like ids, so the features were numbered. If one holds them, name it with {Setting.IdColumn}.");
        }

        if (aside.Count > 0)
        {
            _asideNote = $"{Wording.Count(aside.Count, "column")} of annotation {(aside.Count == 1 ? "was" : "were")} set aside: {Wording.List(aside)}." +
                (id < 0 || _options.IdColumn is not null ? "" : $" The ids are those of {Describe(id)}; {Setting.IdColumn} chooses another.");
            _file.Note(_asideNote);
        }

        return roles;
    }

    private bool IsAnnotation(int column)
    {
        var name = _names[column];
        var cells = _columns[column];
        if (_isText[column] || (column == 0 && cells.CountsRows) || ColumnNames.DescribesFeatures(name) || ColumnNames.NamesIds(name))
        {
            return true;
        }

        if (_holdsResults && RankedList.NamesStatistic(name))
        {
            return true;
        }

        var hasSheet = _knownSamples.Count > 0;
        return name.Length == 0 ? !cells.IsEmpty && (column == 0 || hasSheet) : hasSheet && (cells.Texts > 0 || cells.IsEmpty);
    }

    private int[] RolesOfFeatures(int id)
    {
        var roles = new int[_names.Length];
        var labels = new List<string>();
        var doubtful = new List<string>();
        for (var column = 0; column < roles.Length; column++)
        {
            var name = _names[column];
            if (column != id && (_isText[column] || IsLabel(name)))
            {
                labels.Add(Describe(column));
                roles[column] = labels.Count;
            }
            else if (column != id)
            {
                var numbersRows = column == 0 && (name.Length == 0 || (ColumnNames.NamesRowNumbers(name) && _columns[0].CountsRows));
                roles[column] = numbersRows ? ColumnPlan.Skip : name.Length > 0 ? ColumnPlan.Value : ColumnPlan.Unnamed;
                doubtful.AddRange(ColumnNames.DescribesSamples(name) ? [Describe(column)] : []);
            }
        }

        if (id < 0)
        {
            _file.Note($"no column looks like sample names, so the samples were numbered. If one holds them, name it with {Setting.IdColumn}.");
        }

        if (labels.Count > 0)
        {
            _file.Note($"these columns were read as labels, not as features: {Wording.List(labels)}.");
        }

        if (doubtful.Count > 0)
        {
            _file.Note($"these numeric columns were read as features, though they may describe the samples: {Wording.List(doubtful)}. " +
                "Name them in the design, or remove them.");
        }

        return roles;
    }

    private string Describe(int column) => _names[column].Length > 0 ? CellText.Quote(_names[column]) : $"column {column + 1}";

    // Names may be all digits, but a first row of data must not pass for them.
    private void CheckHeaderIsNotData(int id, bool isConfirmed)
    {
        var names = Plan.ValueNames();
        if (isConfirmed || Array.Exists(names, name => CellKinds.Of(name) == CellKind.Text) || Array.Exists(_names, IsLabel)
            || (id >= 0 && (_names[id].Length == 0 || ColumnNames.NamesIds(_names[id]))))
        {
            return;
        }

        if (_options.IdColumn != (id < 0 ? "" : _names[id])
            && (Array.Exists(names, name => CellKinds.Of(name) != CellKind.Integer) || new HashSet<string>(names).Count < names.Length))
        {
            throw _file.Fault(_header.Line, "it holds numbers where the header should be. Add a line that names the columns, starting with 'id'.");
        }

        _file.Note($"the numbers on {_file.Place(_header.Line)} were read as the names of the columns. If they are data, add a header above them.");
    }
}
