package org.nucast.modem.internal.conditioning;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Planar;

/**
 * The channel filter and the notch in one: subtracts whatever towers over the signal in the spectrum. A fixed filter
 * would not do, since a mistuned signal may lie anywhere in the band.
 */
final class Exciser {
    private static final int SEGMENT = InterferenceModel.SEGMENT;
    private static final int MARGIN = InterferenceModel.MARGIN;

    /** An interferer stays on the list for so many samples after it was last seen. */
    private static final int MEMORY = 1 << 23;

    /** What was cut in doubt while the data was unknown, so that it can be put back. */
    private record Cut(long position, Planar samples) {}

    private final SampleHistory history;
    private final Lookout lookout;
    private final Deque<Cut> doubts = new ArrayDeque<>();
    private Conditioner.Data data = Conditioner.Data.UNKNOWN;
    private @Nullable InterferenceModel model;
    private long position;
    private boolean cutting;
    private List<Band> lately = List.of();
    private long lastSeen;

    Exciser(SampleHistory history) {
        this.history = history;
        lookout = new Lookout(history);
    }

    long needs() {
        return position + SEGMENT + MARGIN;
    }

    long done() {
        return position;
    }

    List<Band> lately() {
        return position - lastSeen < MEMORY ? lately : List.of();
    }

    void expect(Conditioner.Data now) {
        data = now;
        if (now == Conditioner.Data.UNSCRAMBLED) {
            doubts.forEach(cut -> add(cut.samples, cut.position, 1));
            lately = lately.stream().filter(Band::certain).toList();
        }
        if (now != Conditioner.Data.UNKNOWN) {
            doubts.clear();
        }
    }

    void step() {
        if (cutting || lookout.seesAnything(position, SEGMENT + MARGIN)) {
            model = model == null ? new InterferenceModel() : model;
            excise(model);
        }
        position += SEGMENT;
        doubts.removeIf(cut -> cut.position + SEGMENT < history.start());
    }

    private void excise(InterferenceModel fitted) {
        // The margin before is taken as it came, so from the model if it has been cut since.
        int kept = cutting ? MARGIN : 0;
        fitted.samples.copyTo(SEGMENT, fitted.samples, 0, kept);
        history.samples()
                .copyTo(history.index(position - MARGIN + kept), fitted.samples, kept, fitted.samples.length() - kept);
        List<Band> found = fitted.fit(data != Conditioner.Data.UNSCRAMBLED);
        cutting = !found.isEmpty() || fitted.hasDc();
        if (cutting) {
            add(fitted.all, position, -1);
        }
        if (!found.isEmpty()) {
            lately = found;
            lastSeen = position;
        }
        if (data == Conditioner.Data.UNKNOWN && !found.stream().allMatch(Band::certain)) {
            doubts.add(new Cut(position, fitted.doubtfulPart()));
        }
    }

    private void add(Planar segment, long at, float sign) {
        float[] re = history.samples().re();
        float[] im = history.samples().im();
        int offset = history.index(at);
        for (int n = Math.max(0, -offset); n < SEGMENT; n++) {
            re[offset + n] += sign * segment.re()[n];
            im[offset + n] += sign * segment.im()[n];
        }
    }
}
