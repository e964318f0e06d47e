package org.nucast.cli.internal.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.cli.internal.options.OffsetOption;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.TappedSource;
import org.nucast.io.RealTimeSink;
import org.nucast.io.SampleInput;
import org.nucast.lab.internal.run.SamplePipe;
import org.nucast.lab.internal.run.TwoRadios;
import org.nucast.lab.internal.tuner.AutoTuner;
import org.nucast.lab.internal.tuner.Wish;
import org.nucast.modem.Receiver;
import org.nucast.modem.internal.search.Place;

/** The open inputs of {@code rx}, and their way into the receiver at the native rate. */
final class RxInputs implements AutoCloseable {
    /** From so many threads on, even plain reading is worth one of its own. */
    private static final int THREADS_TO_SPARE = 3;

    private final List<Input> inputs = new CopyOnWriteArrayList<>();
    private final List<SampleInput> opened = new ArrayList<>();

    /** One of them, with the taps that see its samples as they come. */
    private static final class Input {
        final SampleInput source;
        final AutoTuner tuner;
        final AtomicLong instants = new AtomicLong();
        SampleSource tapped;

        Input(SampleInput source, Wish wish, boolean searches) {
            this.source = source;
            tapped = new TappedSource(source, (iq, offset, count) -> instants.addAndGet(count / source.channels()));
            Place assumed = wish.assumed(rate());
            OffsetOption.conversion(assumed.nativeRate(), rate(), assumed.offsetHz());
            tuner = new AutoTuner(new Through(), source.channels(), rate(), wish, searches);
        }

        double rate() {
            return source.sampleRate().orElseThrow();
        }

        /** Reads through whatever taps have been added by then. */
        private final class Through implements SampleSource {
            @Override
            public int read(float[] iq, int offset, int count) throws IOException {
                return tapped.read(iq, offset, count);
            }

            @Override
            public boolean isLive() {
                return source.isLive();
            }
        }
    }

    /** Takes over an input, which it then closes. */
    SampleInput add(SampleInput source) {
        opened.add(source);
        return source;
    }

    /** Says what to receive from the input that was added last, and whether to search it if that is not there. */
    void tune(Wish wish, boolean searches) {
        inputs.add(new Input(opened.getLast(), wish, searches));
    }

    /** That of the first input. Any thread may ask. */
    Optional<AutoTuner.State> tuning() {
        return inputs.stream().findFirst().map(input -> input.tuner.state());
    }

    void searchAgain() {
        inputs.forEach(input -> input.tuner.searchAgain());
    }

    double sampleRate() {
        return inputs.getFirst().rate();
    }

    Receiver.Builder fit(Receiver.Builder builder) {
        return builder.antennas(opened.getFirst().channels())
                .secondRadio(opened.size() > 1)
                .recorded(areFiles());
    }

    boolean areFiles() {
        return opened.stream().allMatch(source -> source.length().isPresent());
    }

    /** How long the signal has lasted so far. Any thread may ask. */
    double secondsRead() {
        return inputs.stream()
                .mapToDouble(input -> input.instants.get() / input.rate())
                .max()
                .orElse(0);
    }

    /** How long it lasts in all, if the inputs {@link #areFiles}. */
    double seconds() {
        return opened.stream()
                .mapToDouble(
                        file -> file.length().orElseThrow() / file.sampleRate().orElseThrow() / file.channels())
                .max()
                .orElseThrow();
    }

    /** Lets the receiver and the monitor follow the first input. {@code changes} is told of its tuner's states too. */
    void connect(Receiver receiver, Monitoring monitoring, Consumer<AutoTuner.State> changes) {
        Input first = inputs.getFirst();
        RateConversion band = first.tuner.state().place().conversion(first.rate());
        // Shifting and resampling would hide that the samples were clipped.
        first.tapped =
                new TappedSource(monitoring.tap(first.tapped, band, first.source.channels()), receiver::inspectRaw);
        monitoring.show(first.tuner.state(), first.rate(), List.of());
        // With two, the lock may be the other's.
        first.tuner.serve(() -> inputs.size() == 1 && receiver.status().locked(), state -> {
            receiver.sampleRate(state.place().nativeRate());
            monitoring.show(state, first.rate(), TuningText.marks(state.seen()));
            changes.accept(state);
        });
    }

    /** Runs to the end of the inputs, and closes the receiver. */
    void feed(Receiver receiver, int threads, boolean byClock, Consumer<String> warnings) throws IOException {
        for (Input input : byClock ? inputs : List.<Input>of()) {
            SampleSink clock = new RealTimeSink((iq, offset, count) -> {}, input.source.channels() * input.rate());
            input.tapped = new TappedSource(input.tapped, clock);
        }
        try (receiver) {
            if (inputs.size() == 1 && !byClock && readsAhead(threads)) {
                SamplePipe.copyReadingAhead(inputs.getFirst().tuner, receiver);
                return;
            } else if (inputs.size() == 1) {
                SamplePipe.copy(inputs.getFirst().tuner, receiver);
                return;
            }
            List<TwoRadios.Input> both = inputs.stream()
                    .map(input -> new TwoRadios.Input(
                            input.tuner, input.source.length().isPresent()))
                    .toList();
            new TwoRadios(receiver, both, List.of(receiver.radio(0), receiver.radio(1)), warnings).run();
        }
    }

    private boolean readsAhead(int threads) {
        Place place = inputs.getFirst().tuner.state().place();
        boolean isConverted = place.offsetHz() != 0 || Math.abs(place.nativeRate() - sampleRate()) > 1;
        return areFiles() && threads >= (isConverted ? 2 : THREADS_TO_SPARE);
    }

    @Override
    public void close() throws IOException {
        try (SampleInput _ = opened.isEmpty() ? null : opened.getFirst()) {
            if (opened.size() > 1) {
                opened.get(1).close();
            }
        }
    }
}
