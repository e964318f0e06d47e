package org.nucast.cli.internal.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.Channels;
import org.nucast.dsp.internal.TappedSource;
import org.nucast.io.RealTimeSink;
import org.nucast.io.SampleInput;
import org.nucast.lab.internal.run.TwoRadios;
import org.nucast.modem.Receiver;

/** The open inputs of {@code rx}, and their way into the receiver at the native rate. */
final class RxInputs implements AutoCloseable {
    private static final int BLOCK_SAMPLES = 1 << 14;

    private final List<SampleInput> sources = new ArrayList<>();
    private final List<RateConversion> conversions = new ArrayList<>();

    /** For each input, the instants that the receiver has been given. */
    private final AtomicLongArray instants = new AtomicLongArray(2);

    /** Takes over an input, which it then closes. */
    SampleInput add(SampleInput source) {
        sources.add(source);
        return source;
    }

    /** Says where the signal lies in the input that was added last. */
    RateConversion convert(RateConversion conversion) {
        conversions.add(conversion);
        return conversion;
    }

    Receiver.Builder fit(Receiver.Builder builder) {
        return builder.antennas(sources.getFirst().channels()).secondRadio(sources.size() > 1);
    }

    boolean areFiles() {
        return sources.stream().allMatch(source -> source.length().isPresent());
    }

    /** How long the signal has lasted so far, in samples at the native rate. Any thread may ask. */
    long samples() {
        return Math.max(instants.get(0), instants.get(1));
    }

    /** How long it lasts in all, if the inputs {@link #areFiles}. */
    double seconds() {
        return sources.stream()
                .mapToDouble(
                        file -> file.length().orElseThrow() / file.sampleRate().orElseThrow() / file.channels())
                .max()
                .orElseThrow();
    }

    /** Runs to the end of the inputs, and closes the receiver. */
    void feed(Receiver receiver, Monitoring monitoring, boolean byClock, Consumer<String> warnings) throws IOException {
        int channels = sources.getFirst().channels();
        // Shifting and resampling would hide that the samples were clipped.
        SampleSource watched = new TappedSource(
                monitoring.tap(sources.getFirst(), conversions.getFirst(), channels), receiver::inspectRaw);
        try (receiver) {
            if (sources.size() == 1) {
                copy(converted(0, watched), paced(receiver, channels, byClock));
                return;
            }
            List<TwoRadios.Input> inputs = List.of(input(0, watched), input(1, sources.get(1)));
            List<SampleSink> sinks =
                    List.of(paced(receiver.radio(0), 1, byClock), paced(receiver.radio(1), 1, byClock));
            new TwoRadios(receiver, inputs, sinks, warnings).run();
        }
    }

    private TwoRadios.Input input(int index, SampleSource source) {
        boolean isRecording = sources.get(index).length().isPresent();
        return new TwoRadios.Input(converted(index, source), isRecording);
    }

    private SampleSource converted(int index, SampleSource source) {
        int channels = sources.get(index).channels();
        SampleSource atNativeRate = Channels.eachFrom(channels, conversions.get(index)::from, source);
        return new TappedSource(atNativeRate, (iq, offset, count) -> instants.addAndGet(index, count / channels));
    }

    private SampleSink paced(SampleSink sink, int channels, boolean byClock) {
        return byClock
                ? new RealTimeSink(sink, channels * conversions.getFirst().nativeRate())
                : sink;
    }

    private static void copy(SampleSource from, SampleSink to) throws IOException {
        float[] iq = new float[2 * BLOCK_SAMPLES];
        for (int count = 0; count >= 0; count = from.read(iq, 0, BLOCK_SAMPLES)) {
            to.write(iq, 0, count);
        }
    }

    @Override
    public void close() throws IOException {
        try (SampleInput _ = sources.isEmpty() ? null : sources.getFirst()) {
            if (sources.size() > 1) {
                sources.get(1).close();
            }
        }
    }
}
