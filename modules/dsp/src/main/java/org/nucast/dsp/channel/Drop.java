package org.nucast.dsp.channel;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.ChannelSettings.Interval;
import org.nucast.dsp.internal.SampleStage;

/** Cuts intervals, which may overlap, out of a stream. */
final class Drop extends SampleStage {
    private final List<Interval> lost;
    private int current;
    private long position;

    Drop(List<Interval> lost, SampleSink next) {
        super(next);
        this.lost =
                lost.stream().sorted(Comparator.comparingLong(Interval::start)).toList();
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            while (current < lost.size() && lost.get(current).end() <= position) {
                current++;
            }
            long nextLoss = current < lost.size() ? lost.get(current).start() : Long.MAX_VALUE;
            boolean kept = position < nextLoss;
            int run = (int)
                    Math.min(count - done, (kept ? nextLoss : lost.get(current).end()) - position);
            if (kept) {
                next.write(iq, offset + done, run);
            }
            done += run;
            position += run;
        }
    }
}
