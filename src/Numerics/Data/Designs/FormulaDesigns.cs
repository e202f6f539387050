namespace Widemean.Numerics.Designs;

/// <summary>The design of a formula: one term is tested beside all terms that do not contain it.</summary>
internal static class FormulaDesigns
{
    public static ResolvedDesign Resolve(Comparison comparison, SampleTable table, ICollection<string> warnings)
    {
        var formula = Parse(comparison.Design!, Setting.Design, table);
        var tested = TestedTerm(formula, comparison, table);
        comparison = WithCellsAsContrast(comparison, Fields(formula, tested, table), table);
        var roles = new ColumnRoles(comparison, table);
        table = WithChosenGroups(comparison, formula, tested, table, roles, warnings);
        var used = formula.Terms.Aggregate(default(ModelTerm), (all, term) => all.With(term));
        table = Fields(formula, used, table).Aggregate(table, (kept, field) => Predictor.WithKnown(kept, field, warnings));

        // A variable that was subtracted from every term is not read.
        List<Predictor> predictors = [.. formula.Variables.Select((variable, place) =>
            used.Contains(ModelTerm.Of(place)) ? Predictor.Read(variable, table, roles, warnings) : new(variable.Column, [], [], []))];
        var terms = new TermColumns(formula, predictors, table.Samples.Count);
        terms.CheckSize();

        var hypothesis = Hypothesis(terms, tested, comparison, warnings);
        var subjects = SubjectTerm(hypothesis);
        hypothesis = subjects is null ? hypothesis : OnMeans(hypothesis, subjects.Value);
        var model = Fit(hypothesis, warnings);
        var resolved = Complete(hypothesis, model, table, comparison);
        return resolved with
        {
            Summary = resolved.Summary with { Description = FormulaWords.Describe(hypothesis, resolved.Design, subjects, comparison) },
            Fields = Fields(formula, hypothesis.Removed.Aggregate(tested.With(subjects ?? default), (all, term) => all.With(term)), table),
        };
    }

    private static Formula Parse(string text, Setting setting, SampleTable table) =>
        FormulaParser.Parse(text, setting, name => table.Fields[table.Field(name, setting)]);

    private static int[] Fields(Formula formula, ModelTerm term, SampleTable table) =>
        [.. term.Variables.Select(variable => table.FindField(formula.Variables[variable].Column)!.Value).Distinct()];

    private static ModelTerm TestedTerm(Formula formula, Comparison comparison, SampleTable table)
    {
        if (formula.Terms.Count == 0)
        {
            throw new InputException($"{Setting.Design} has no term to test. To test the mean against zero, give {Setting.OneSample}.");
        }

        var named = comparison.Test ?? (comparison.Group is { } group ? $"`{group}`" : null);
        return named is null ? formula.Terms[^1] : formula.Find(Parse(named, Setting.Test, table)) ?? throw new InputException(
            $"{Setting.Test} takes one term of the formula, and '{named}' is none. {Wording.Choices(named, "terms", formula.Terms.ConvertAll(formula.Spell))}");
    }

    // Two cells of an interaction, such as ill:77 and ill:0, are compared within the whole model.
    private static Comparison WithCellsAsContrast(Comparison comparison, int[] fields, SampleTable table)
    {
        bool IsCell(string name) => fields.Length > 1 && name.Contains(':') && !fields.Any(field => table.Labels(field).Contains(name));

        return comparison is { Compare: [var first, var second], Contrast: [] } && first != second && IsCell(first) && IsCell(second)
            ? comparison with { Compare = [], Contrast = [new Dictionary<string, double> { [first] = 1, [second] = -1 }] }
            : comparison;
    }

    private static SampleTable WithChosenGroups(
        Comparison comparison, Formula formula, ModelTerm tested, SampleTable table, ColumnRoles roles, ICollection<string> warnings)
    {
        if (comparison.Compare.Count == 0)
        {
            return table;
        }

        var fields = Fields(formula, tested, table);
        var holder = comparison.Group is { } group ? table.Field(group, Setting.Group)
            : fields.FirstOrDefault(field => !comparison.Compare.Except(table.Labels(field)).Any(), fields[0]);
        if (!fields.Contains(holder) || comparison.Compare.Count < 2)
        {
            throw new InputException(
                $"With {Setting.Design}, {Setting.Compare} chooses two or more levels of a column of the tested term. " +
                $"To keep samples by another column, give {Setting.Where}.");
        }

        var chosen = Grouping.Groups(comparison with { Group = table.Fields[holder], Contrast = [], Reference = [] }, table, warnings);
        roles.SetReference(holder, chosen[^1].Name);
        return table with { Samples = table.Samples.FindAll(sample => comparison.Compare.Contains(sample[holder])) };
    }

    private static TermHypothesis Hypothesis(TermColumns terms, ModelTerm tested, Comparison comparison, ICollection<string> warnings)
    {
        var formula = terms.Formula;
        var removed = formula.Terms.FindAll(term => !term.Contains(tested));
        var hypothesis = new TermHypothesis(terms, tested, removed, formula.HasIntercept || comparison.Compare.Count > 0);
        if (formula.Terms.FindAll(term => term != tested && term.Contains(tested)) is [_, ..] containing)
        {
            warnings.Add(
                $"Left {Wording.List(containing.Select(formula.Spell))} out of the model, since it contains the tested term: " +
                $"'{formula.Spell(tested)}' is tested as one effect throughout. For its effect in some samples alone, give {Setting.Where}.");
        }

        if (comparison.Contrast.Count == 0)
        {
            return hypothesis;
        }

        var cells = terms.IsCategorical(tested) ? terms.CellNames(tested)
            : throw new InputException($"{Setting.Contrast} weighs categories, but '{formula.Spell(tested)}' holds numbers. See {Setting.Factors}.");
        if (comparison.Contrast.SelectMany(row => row.Keys).FirstOrDefault(name => !cells.Contains(name)) is { } unknown)
        {
            throw new InputException(
                $"Unknown group '{unknown}' in {Setting.Contrast}. {Wording.Choices(unknown, $"levels of {formula.Spell(tested)}", cells)}");
        }

        // The cells' means stand for the intercept and the term's margins.
        return new(terms, tested, removed.FindAll(term => !tested.Contains(term)), HasIntercept: false)
        {
            Contrast = [.. comparison.Contrast.Select(row => GroupDesigns.ContrastRow(row, cells, warnings))],
        };
    }

    /// <summary>The coarsest categories within which the tested term never changes, if they are enough to test it among them.</summary>
    private static ModelTerm? SubjectTerm(TermHypothesis hypothesis)
    {
        var (terms, tested, _, _) = hypothesis;
        bool HoldsTested(Cells cells) => terms.Of(tested).TrueForAll(
            predictor => predictor.IsFactor ? cells.Determine(predictor.Codes) : Array.TrueForAll(predictor.Columns, cells.Determine));

        var least = terms.CellsOf(tested).Count + 2;
        return terms.Formula.Terms.Select(term => term.Without(tested)).Where(term => term.Degree > 0 && terms.IsCategorical(term))
            .Where(term => terms.Of(term).TrueForAll(predictor => predictor.StrayText is null))
            .Select(term => (Term: (ModelTerm?)term, Cells: terms.CellsOf(term)))
            .Where(subjects => subjects.Cells.Count >= least && subjects.Cells.Count < subjects.Cells.Codes.Length && HoldsTested(subjects.Cells))
            .OrderBy(subjects => subjects.Cells.Count).FirstOrDefault().Term;
    }

    // Terms that tell all subjects apart would absorb everything. The others are averaged too, which allows for a subject that lacks a time.
    private static TermHypothesis OnMeans(TermHypothesis hypothesis, ModelTerm subjectTerm)
    {
        var subjects = hypothesis.Terms.CellsOf(subjectTerm);
        return hypothesis with
        {
            Subjects = subjects,
            Removed = hypothesis.Removed.FindAll(term => !hypothesis.Terms.CellsOf(term).Determine(subjects.Codes)),
            HasIntercept = hypothesis.Contrast is null,
        };
    }

    private static LinearModel Fit(TermHypothesis hypothesis, ICollection<string> warnings)
    {
        var terms = hypothesis.Terms;
        var name = terms.Formula.Spell(hypothesis.Tested);
        string Absorbers(int effects) => Wording.List(hypothesis.Absorbers(effects).Select(term => $"'{terms.Formula.Spell(term)}'"));

        var possible = hypothesis.BesideMargins().Fit()?.Effects.Length ?? throw ModelDesigns.Refusal(
            hypothesis.Tested.Degree == 1 || hypothesis.BesideMargins().Removed.Count == 0
                ? $"The term '{name}' cannot be estimated: it is the same in all samples in use."
                : $"The term '{name}' cannot be estimated: too few combinations of its columns occur, so " +
                    $"{Wording.List(hypothesis.BesideMargins().Removed.Select(term => $"'{terms.Formula.Spell(term)}'"))} absorb it.",
            terms.Predictors);
        var model = hypothesis.Fit() ?? throw ModelDesigns.Refusal(
            $"The term '{name}' cannot be estimated: it is confounded with {Absorbers(effects: 1)}, which absorbs it.", terms.Predictors);
        var rank = model.Nuisance.Length + model.Effects.Length;
        if (model.Observations <= rank)
        {
            var noun = hypothesis.Subjects is null ? "samples" : "subjects";
            throw ModelDesigns.Refusal($"Too few {noun}: this design needs at least {rank + 1}, but there are {model.Observations}.", terms.Predictors);
        }

        if (model.Effects.Length < possible)
        {
            warnings.Add(
                $"Only {model.Effects.Length} of the {possible} effects of '{name}' can be told apart from {Absorbers(possible)}; the rest is not tested.");
        }

        if (!model.HasIntercept && hypothesis.Contrast is null)
        {
            warnings.Add(
                "The formula has no intercept, so this also tests the overall level of each feature. " +
                $"To test differences, keep the intercept or give {Setting.Contrast}.");
        }

        return model;
    }

    private static ResolvedDesign Complete(TermHypothesis hypothesis, LinearModel model, SampleTable table, Comparison comparison)
    {
        var (terms, tested, removed, _) = hypothesis;
        var places = Enumerable.Range(0, table.Samples.Count).ToArray();
        int[][] members = [.. places.GroupBy(place => hypothesis.Subjects?.Codes[place] ?? place).OrderBy(own => own.Key).Select(own => own.ToArray())];
        int[] Columns(IEnumerable<int> chosen) => [.. chosen.Select(place => table.Samples[place].Column)];

        var design = new Design(DesignKinds.LinearModel, Columns(members.Select(own => own[0])), [])
        {
            Repeats = hypothesis.Subjects is null ? null : Array.ConvertAll(members, own => Columns(own.Skip(1))),
        };
        var blocks = removed.Where(terms.IsCategorical).Select(terms.CellsOf).Where(cells => hypothesis.Subjects?.Determine(cells.Codes) ?? true);
        model = WithGroups(WithTrait(model, hypothesis), hypothesis) with
        {
            Blocks = blocks.MaxBy(cells => cells.Count) is { } finest ? hypothesis.OfObservations(finest.Codes) : null,
        };

        // Groups are listed so that two of them read as the first minus the second.
        var cells = terms.CellsOf(tested);
        var names = terms.CellNames(tested);
        int Place(int cell) => cells.Count == 2 ? 1 - cell : cell;

        var groups = Enumerable.Range(0, cells.Count > 1 ? cells.Count : 0).Select(Place)
            .Select(cell => new GroupSummary { Name = names[cell], Size = cells.Codes.Count(cell) });
        var summary = new DesignSummary
        {
            Kind = "formula",
            Description = "",
            Term = terms.Formula.Spell(tested),
            Samples = places.Length,
            Groups = [.. groups],
            Covariates = removed.ConvertAll(terms.Formula.Spell),
        };
        int[] inUse = [.. members.Select(own => own[0]), .. members.SelectMany(own => own.Skip(1))];
        return new(ModelDesigns.Complete(design, model, hypothesis.OfObservations([.. table.Samples])), summary)
        {
            Name = FormulaWords.Name(hypothesis, comparison),
            GroupsInUse = cells.Count > 1 ? Array.ConvertAll(inUse, place => Place(cells.Codes[place])) : null,
            TraitInUse = Array.ConvertAll(inUse, place => terms.Of(tested).Find(predictor => !predictor.IsFactor)?.Columns[0][place] ?? 0),
        };
    }

    // A lone slope is a trait, whose standardised effects are for one standard deviation of it.
    private static LinearModel WithTrait(LinearModel model, TermHypothesis hypothesis)
    {
        if (hypothesis.Terms.Of(hypothesis.Tested) is not [{ IsFactor: false, Columns: [var slope] }])
        {
            return model;
        }

        double[] values = [.. hypothesis.OfObservations(slope)];
        var deviation = Math.Sqrt(Predictor.Centre(values) / (values.Length - 1));
        return deviation > 0 ? model with { EffectUnit = model.EffectUnit * deviation, TraitDeviation = deviation } : model;
    }

    // Spreads may differ among the cells of the term. Where subjects cross those cells, they may still differ by one of its factors.
    private static LinearModel WithGroups(LinearModel model, TermHypothesis hypothesis)
    {
        var candidates = hypothesis.Tested.Variables.Select(ModelTerm.Of).Prepend(hypothesis.Tested).Distinct()
            .Select(hypothesis.Terms.CellsOf).Where(cells => cells.Count > 1 && model.Effects.Length == 1)
            .Select(cells => model with { Groups = hypothesis.OfObservations(cells.Codes) });
        return candidates.FirstOrDefault(candidate => ScheffeBasis.Of(candidate).ResidualDf > 0) ?? model;
    }
}
