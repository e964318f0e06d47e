package org.nucast.lab.internal.run;

import org.jspecify.annotations.Nullable;
import org.nucast.dsp.SampleSink;
import org.nucast.io.Names;
import org.nucast.io.RealTimeSink;
import org.nucast.io.ts.Pace;
import org.nucast.io.ts.PayloadFeed;

/** When a run keeps to the clock, rather than going as fast as it can. Endpoints are given by their names. */
public final class Pacing {
    private Pacing() {}

    /** The sink of a transmitter, held to real time where it has no pace of its own and needs one. */
    public static SampleSink transmitter(SampleSink sink, String output, double nativeRate, Pace pace, boolean loops) {
        // With Pace.NONE, whatever reads a stream sets the pace. A loop into a file would only fill the disk sooner.
        boolean byClock = Names.isStream(output) ? pace == Pace.PCR || (pace == Pace.AUTO && loops) : loops;
        return byClock && !sink.isLive() ? new RealTimeSink(sink, nativeRate) : sink;
    }

    /** What the payload has to keep up with, given the sink from {@link #transmitter}. */
    public static PayloadFeed.Output kindOf(SampleSink sink, String output) {
        if (sink.isLive()) {
            return PayloadFeed.Output.LIVE;
        }
        return Names.isStream(output) ? PayloadFeed.Output.STREAM : PayloadFeed.Output.FILE;
    }

    /** {@code watchedFile} is whether the input is a file that someone watches on a monitor. */
    public static boolean receivesByClock(String input, String output, boolean loops, boolean watchedFile) {
        // Datagrams cannot wait for a player, so a recording must not reach it faster than it was made.
        return loops || (Names.isUdp(output) && Names.isLocal(input)) || watchedFile;
    }

    /** A loopback may lack either endpoint. */
    public static boolean loopsBackByClock(
            @Nullable String input, @Nullable String output, boolean loops, boolean watched) {
        return loops || isUdp(input) || isUdp(output) || watched;
    }

    /** Whether a loopback should compile its kernels before it starts. */
    public static boolean warmsUpLoopback(
            @Nullable String input, @Nullable String output, boolean loops, boolean watched) {
        // Someone who watches a file would rather have a slow start than a late one.
        return isUdp(input) || isUdp(output) || (loops && !watched);
    }

    private static boolean isUdp(@Nullable String name) {
        return name != null && Names.isUdp(name);
    }
}
