using System.Globalization;
using Spectre.Console;
using Spectre.Console.Rendering;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Progress;

/// <summary>Draws the current stage of some work as a bar with the time left, and wipes it when the work ends.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan Frame = TimeSpan.FromSeconds(0.1);

    public static async Task ShowAsync(TextWriter screen, ProgressWatch watch, Task work)
    {
        // The library would judge by standard output, which may be a pipe while standard error is a screen.
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(screen),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        await console.Progress().AutoClear(true).AutoRefresh(false)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn { Width = 30, CompletedStyle = Color.Teal }, new CountColumn())
            .StartAsync(context => FollowAsync(context, watch, work));
    }

    private static async Task FollowAsync(ProgressContext context, ProgressWatch watch, Task work)
    {
        ProgressTask? bar = null;
        do
        {
            var (stage, done, total) = watch.Latest;
            var title = Markup.Escape(SafeText.ForTerminal(stage));
            if (bar is null || bar.Description != title || bar.MaxValue != Math.Max(1, total) || done < bar.Value)
            {
                // The time left is judged from a bar's own history, so each stage gets a new one.
                _ = bar is not null && context.RemoveTask(bar);
                bar = context.AddTask(title, maxValue: Math.Max(1, total)).IsIndeterminate(total == 0);
            }

            bar.Value = done;
            context.Refresh();
        }
        while (await Task.WhenAny(work, Task.Delay(Frame)) != work);
    }

    private sealed class CountColumn : ProgressColumn
    {
        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) => new Text(
            task.IsIndeterminate ? ""
            : string.Create(CultureInfo.InvariantCulture, $"{task.Percentage:F0}%") + (task.RemainingTime is { } left ? $", {Spell(left)} left" : ""));

        private static string Spell(TimeSpan time) => time.TotalSeconds switch
        {
            < 100 and var seconds => $"{NumberText.Fixed(Math.Ceiling(seconds), 0)} s",
            < 6000 => $"{NumberText.Fixed(time.TotalMinutes, 0)} min",
            _ => $"{NumberText.Fixed(time.TotalHours, 1)} h",
        };
    }
}
