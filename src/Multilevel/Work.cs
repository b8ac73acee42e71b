namespace Multilevel;

/// <summary>What a long computation gets from its caller: threads, a way to be stopped, and a place for its progress.</summary>
internal sealed class Work(int threads, CancellationToken cancellation)
{
    private volatile Progress? _progress;
    private Crew? _crew;

    public static Work Default => new(Environment.ProcessorCount, CancellationToken.None);

    public static Work OneThread => new(1, CancellationToken.None);

    public int Threads => threads;

    /// <summary>The latest report. The caller polls it, so workers never wait for a display.</summary>
    public Progress? Latest => _progress;

    /// <summary>For one of many tasks that already run in parallel: one thread, and its reports go unread.</summary>
    public Work Serial() => new(1, cancellation);

    public void ThrowIfStopped() => cancellation.ThrowIfCancellationRequested();

    public void Report(string step, long done, long? total = null)
    {
        ThrowIfStopped();
        _progress = new Progress(step, done, total);
    }

    /// <summary>Runs <paramref name="body"/> for 0 ≤ i &lt; <paramref name="count"/>; an exception comes out unwrapped.</summary>
    public void For(int count, Action<int> body)
    {
        if (threads == 1 || count <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                ThrowIfStopped();
                body(i);
            }

            return;
        }

        (_crew ??= new Crew(cancellation)).Run(count, body, Math.Min(threads, count) - 1);
    }

    /// <summary>As <see cref="For"/>, but on one thread when the whole job is too few operations to repay waking another.</summary>
    public void ForSized(int count, double operations, Action<int> body) =>
        (operations < 2e5 && threads > 1 ? Serial() : this).For(count, body);

    internal sealed record Progress(string Step, long Done, long? Total);
}
