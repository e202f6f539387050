using System.Runtime.CompilerServices;

namespace Widemean.Cluster.Tests.Support;

/// <summary>Waits for conditions. The limit only ends a test that would hang; it asserts no speed.</summary>
internal static class Eventually
{
    public static TimeSpan Limit { get; } = TimeSpan.FromMinutes(3);

    public static async Task<T> GetAsync<T>(Func<Task<T>> read, Func<T, bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (var deadline = DateTime.UtcNow + Limit; ; await Task.Delay(30))
        {
            var value = await read().WaitAsync(Limit);
            if (condition(value))
            {
                return value;
            }

            Assert.True(DateTime.UtcNow < deadline, $"Never true: {what}; last seen {value}.");
        }
    }

    public static Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        GetAsync(() => Task.FromResult(condition()), holds => holds, what);
}
