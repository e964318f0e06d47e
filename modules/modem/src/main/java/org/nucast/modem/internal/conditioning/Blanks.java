package org.nucast.modem.internal.conditioning;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.nucast.dsp.internal.Planar;

/**
 * The samples that were blanked, kept for as long as the history is. A transmitter whose data is not yet random has
 * peaks that only its pilots can tell from impulses, and then these are put back.
 */
public final class Blanks {
    private record Sample(float re, float im, boolean opensBurst) {}

    private final SampleHistory history;
    private final NavigableMap<Long, Sample> samples = new TreeMap<>();
    private long bursts;

    Blanks(SampleHistory history) {
        this.history = history;
    }

    void blank(int index, boolean opensBurst) {
        Planar all = history.samples();
        samples.put(history.start() + index, new Sample(all.re()[index], all.im()[index], opensBurst));
        all.re()[index] = 0;
        all.im()[index] = 0;
        bursts += opensBurst ? 1 : 0;
    }

    long bursts() {
        return bursts;
    }

    void discardBefore(long position) {
        samples.headMap(position).clear();
    }

    public boolean anyIn(long from, long to) {
        Long next = samples.ceilingKey(from);
        return next != null && next < to;
    }

    /** Puts the samples of a range back on trial, and leaves them there for good if {@code better} then holds. */
    public boolean restoreIf(long from, long to, BooleanSupplier better) {
        Map<Long, Sample> range = samples.subMap(from, to);
        write(range, 1);
        if (!better.getAsBoolean()) {
            write(range, 0);
            return false;
        }
        for (Sample sample : range.values()) {
            bursts -= sample.opensBurst ? 1 : 0;
        }
        range.clear();
        return true;
    }

    private void write(Map<Long, Sample> range, float scale) {
        range.forEach((position, sample) -> {
            history.samples().re()[history.index(position)] = scale * sample.re;
            history.samples().im()[history.index(position)] = scale * sample.im;
        });
    }
}
