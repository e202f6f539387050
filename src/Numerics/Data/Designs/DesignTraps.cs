using System.Text.RegularExpressions;

namespace Widemean.Numerics.Designs;

/// <summary>Designs that can be fitted, but are seldom what was meant.</summary>
internal static partial class DesignTraps
{
    private const int FewCodes = 6;
    private const int FewestSubjects = 3;

    /// <summary>Warns of whole numbers that look like the codes of batches or subjects.</summary>
    public static void WarnOfCodes(string name, double[] values, ICollection<string> warnings)
    {
        var codes = values.Distinct().Order().ToList();
        var areRepeatedWholes = codes.Count > 2 && 2 * codes.Count <= values.Length && codes.TrueForAll(double.IsInteger);
        var countUp = codes[0] is 0 or 1 && codes[^1] - codes[0] < codes.Count;
        if (areRepeatedWholes && (codes.Count <= FewCodes || countUp || SubjectName().IsMatch(name) || BatchName().IsMatch(name)))
        {
            warnings.Add(
                $"Column '{name}' holds only the whole numbers {Wording.List(codes.Select(Wording.Number), 6)}, and is fitted as a slope. " +
                $"If they are labels, such as batches, make it categorical with {Setting.Factors} {name}.");
        }
    }

    /// <summary>Warns where several samples seem to come from one subject, and the design treats them as independent.</summary>
    public static void WarnOfSubjects(ResolvedDesign resolved, SampleTable table, ICollection<string> warnings)
    {
        var design = resolved.Design;
        var byColumn = table.Samples.ToDictionary(sample => sample.Column);
        var samples = Array.ConvertAll(design.Columns, column => byColumn[column]);
        foreach (var field in Enumerable.Range(0, table.Fields.Count).Except(resolved.Fields).Where(field => field != table.NameField))
        {
            var name = table.Fields[field];
            if (Array.Exists(samples, sample => sample.Conflicts?.ContainsKey(field) == true) || BatchName().IsMatch(name))
            {
                continue;
            }

            int[][] subjects = [.. Enumerable.Range(0, samples.Length).Where(place => samples[place][field].Length > 0)
                .GroupBy(place => samples[place][field]).Select(subject => subject.ToArray())];
            var isText = Array.Exists(samples, sample => SampleTable.Number(sample[field]) is null);
            if (LookLikeSubjects(subjects, samples.Length, SubjectName().IsMatch(name), isText) && !IsRemoved(subjects, design))
            {
                warnings.Add(
                    $"The values of column '{name}' repeat ({Wording.Count(subjects.Length, "value")} in {Wording.Count(samples.Length, "sample")}), " +
                    "but it is not in the design, so these samples count as independent. " + WayOut(resolved, subjects, name));
                return;
            }
        }
    }

    // Without a telling name, only many small sets of samples that leave none out are taken for subjects.
    private static bool LookLikeSubjects(int[][] subjects, int samples, bool hasTheName, bool isText) => hasTheName
        ? subjects.Length >= FewestSubjects && Array.Exists(subjects, subject => subject.Length > 1)
        : isText && subjects.Length > FewCodes && Array.TrueForAll(subjects, subject => subject.Length == subjects[0].Length)
            && subjects[0].Length > 1 && subjects.Length * subjects[0].Length == samples && subjects[0].Length <= subjects.Length;

    // Another column, such as a second name of the same subjects, may stand for it.
    private static bool IsRemoved(int[][] subjects, Design design) =>
        design.Model?.Blocks is { } blocks && blocks.Distinct().Count() >= subjects.Length
        && subjects.Sum(subject => subject.Select(place => blocks[place]).Distinct().Count()) == blocks.Distinct().Count();

    private static string WayOut(ResolvedDesign resolved, int[][] subjects, string name)
    {
        var groups = resolved.Membership();
        var crossesGroups = groups is not null && Array.Exists(subjects, subject => subject.Select(place => groups[place]).Distinct().Count() > 1);
        return crossesGroups && resolved.Summary.Kind is "two-sample" or "many-groups" or "contrast"
            ? $"If it names subjects, give {Setting.Pair} {name}."
            : $"If it names subjects, add it as a term of {Setting.Design}; what is constant within subjects is then tested on their means.";
    }

    [GeneratedRegex(
        @"^(subject|subj|patient|donor|individual|participant|person|volunteer|mouse|animal|pair|cell[ _.]?line)[ _.-]?(id|no|number|name|code)?(:ch1)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SubjectName();

    [GeneratedRegex(@"batch|plate|lane|flowcell|^run|^site|^cent(er|re)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BatchName();
}
