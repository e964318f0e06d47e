package org.nucast.dsp.channel;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Impairments.Drops;
import org.nucast.dsp.channel.Impairments.Interval;
import org.nucast.dsp.internal.SampleStage;

/** Cuts intervals, which may overlap, out of a stream: those that are listed, and one in each period. */
final class Drop extends SampleStage {
    private final List<Interval> listed;
    private final @Nullable Drops recurring;
    private final RandomGenerator random;
    private int current;
    private long periodStart;
    private long recurringStart = Long.MAX_VALUE;
    private long recurringEnd = Long.MAX_VALUE;
    private long position;

    Drop(Impairments chosen, RandomGenerator random, SampleSink next) {
        super(next);
        listed = chosen.singleDrops.stream()
                .sorted(Comparator.comparingLong(Interval::start))
                .toList();
        recurring = chosen.drops;
        this.random = random;
        if (recurring != null) {
            // The stream starts anywhere in a period, so even a shorter one meets its share of drops.
            periodStart = -random.nextLong(recurring.period());
            schedule(recurring);
        }
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            forgetPastLosses();
            boolean listedFirst = current < listed.size() && listed.get(current).start() < recurringStart;
            long start = listedFirst ? listed.get(current).start() : recurringStart;
            long end = listedFirst ? listed.get(current).end() : recurringEnd;
            boolean kept = position < start;
            int run = (int) Math.min(count - done, (kept ? start : end) - position);
            if (kept) {
                next.write(iq, offset + done, run);
            }
            done += run;
            position += run;
        }
    }

    private void forgetPastLosses() {
        while (current < listed.size() && listed.get(current).end() <= position) {
            current++;
        }
        while (recurring != null && recurringEnd <= position) {
            schedule(recurring);
        }
    }

    /** A drop starts in the first half of its period, and so ends within it. */
    private void schedule(Drops drops) {
        recurringStart = periodStart + random.nextLong(drops.period() / 2);
        recurringEnd = recurringStart + drops.count();
        periodStart += drops.period();
    }
}
