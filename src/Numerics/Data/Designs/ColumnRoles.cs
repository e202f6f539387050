namespace Widemean.Numerics.Designs;

/// <summary>The columns that a comparison declares to be categories, and their reference levels.</summary>
internal sealed class ColumnRoles
{
    private readonly HashSet<int> _factors;
    private readonly Dictionary<int, string> _references = [];

    public ColumnRoles(Comparison comparison, SampleTable table)
    {
        _factors = [.. comparison.Factors.Select(name => table.Field(name, Setting.Factors))];
        foreach (var (field, level) in comparison.Reference.Select(text => table.Assignment(text, Setting.Reference, "LEVEL")))
        {
            if (!_references.TryAdd(field, level))
            {
                throw new InputException($"{Setting.Reference} names column '{table.Fields[field]}' twice.");
            }
        }
    }

    /// <summary>The columns that were given a role.</summary>
    public IEnumerable<int> Fields => _factors.Union(_references.Keys);

    public bool IsFactor(int field) => _factors.Contains(field) || _references.ContainsKey(field);

    public string? Reference(int field) => _references.GetValueOrDefault(field);

    public void SetReference(int field, string level) => _references[field] = level;
}
