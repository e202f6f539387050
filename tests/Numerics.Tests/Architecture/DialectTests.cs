namespace Widemean.Numerics.Tests.Architecture;

public class DialectTests
{
    private const string Message = "The sets' --min-size is wrong for '--chip'; --transform log-cpm and --pair need no --unknown.";

    [Fact]
    public void Each_front_end_spells_settings_its_own_way_and_leaves_users_text_alone()
    {
        Assert.Equal(Message, Dialect.CommandLine.Spell(Message));
        Assert.Equal("The sets' matching.minSize is wrong for '--chip'; transform=log-cpm and comparison.pair need no --unknown.", Dialect.Http.Spell(Message));
        Assert.Equal("The sets' MinSize is wrong for '--chip'; Transform = LogCpm and Pair need no --unknown.", Dialect.DotNet.Spell(Message));
    }

    [Fact]
    public void Every_setting_of_a_request_names_a_real_property()
    {
        var requests = typeof(AnalysisRequest).Assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(AnalysisRequest))).ToList();
        static Type Follow(Type type, string field) => type?.GetProperty(Setting.Capitalised(field))?.PropertyType;

        var settings = Dialect.Settings.Where(setting => !setting.Property.Contains(' ', StringComparison.Ordinal)).ToList();

        Assert.True(settings.Count > 25);
        Assert.All(settings, setting => Assert.Contains(requests, request => setting.Field.Split('.').Aggregate(request, Follow) is not null));
    }

    [Fact]
    public async Task A_caller_in_dotnet_is_told_of_properties()
    {
        var matrix = new FeatureMatrix(new double[,] { { 1, 200, 3 }, { 4, 500, 9 } }, ["x", "y"], ["a", "b", "c"]);
        var request = new ScreenRequest { Comparison = new() { OneSample = true }, Sets = [new() { Name = "set", Members = ["x", "y"] }] };

        var fault = await Assert.ThrowsAsync<InputException>(() => Analysis.ScreenAsync(matrix, request));
        var report = await Analysis.ScreenAsync(matrix, request with { Matching = new() { MinSize = 1 } });

        Assert.EndsWith("Change MinSize or MaxSize.", fault.Message, StringComparison.Ordinal);
        Assert.Contains(report.Warnings, warning => warning.EndsWith("Consider Transform = Counts.", StringComparison.Ordinal));
    }
}
