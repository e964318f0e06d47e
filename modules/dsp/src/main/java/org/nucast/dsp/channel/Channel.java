package org.nucast.dsp.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.nucast.dsp.Resampler;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.Branches;

/**
 * Impairs a stream of samples on its way to another sink, in this order:
 *
 * <pre>
 * paths, echoes, F1, P1 -> [power measured] -> fading -> clock offset -> delay -> fades -> frequency offset and steps
 *     -> phase noise -> interferers -> neighbours -> impulses -> noise -> mirror -> IQ imbalance -> DC
 *     -> gain, its steps and ramps -> clipping -> lost samples
 * </pre>
 *
 * All that is added, and clipping, is set against the measured power, so fading lowers the C/N of the moment. The
 * first 65536 samples are held back until they have been measured. The output depends on the input and the settings
 * alone, not on how the input is cut up.
 *
 * <p>Where an end has two {@link Antennas}, its samples alternate between them, and are written in whole pairs. The
 * power is then that at the strongest receiving antenna, from all transmitting ones.
 */
public final class Channel implements SampleSink {
    /** The share of the sample rate that a clock offset leaves intact. */
    private static final double CLOCK_PASSBAND = 0.9;

    private final int inputs;
    private final SignalPower signal;
    private final List<ReceivingChain> chains = new ArrayList<>();
    private final SampleSink first;

    public Channel(ChannelSettings settings, SampleSink output) {
        inputs = settings.antennas().transmitting();
        int outputs = settings.antennas().receiving();
        Paths paths = new Paths(settings, Seeds.of(settings.seed()));
        signal = paths.signal();
        for (int antenna = 0; antenna < outputs; antenna++) {
            chains.add(new ReceivingChain(settings, signal, antenna));
        }
        SampleSink receiver =
                Branches.each(outputs, (antenna, end) -> chains.get(antenna).into(end), output);
        first = paths.into(clock(settings, new Delay(outputs * (long) settings.chosen.delay, receiver)));
    }

    /** Sets C/N in dB, from any thread; infinity switches the noise off. A drift goes on from this level. */
    public void setCn(double decibels) {
        chains.forEach(chain -> chain.noise().setCn(decibels));
    }

    /** C/N in dB as it is now, drift included. Any thread may ask. */
    public double cn() {
        return chains.getFirst().noise().cn();
    }

    /** The measured power that noise is set against, full scale being 1; zero until there has been a signal. */
    public double signalPower() {
        return signal.mean();
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        if (count % inputs != 0) {
            throw new IllegalArgumentException("two antennas' samples come in pairs, but there are " + count);
        }
        first.write(iq, offset, count);
    }

    @Override
    public boolean isLive() {
        return first.isLive();
    }

    @Override
    public void close() throws IOException {
        first.close();
    }

    private SampleSink clock(ChannelSettings settings, SampleSink next) {
        double ratio = 1 + settings.clockOffsetPpm() * 1e-6;
        return ratio == 1
                ? next
                : Branches.each(chains.size(), (_, end) -> new Resampler(1, ratio, CLOCK_PASSBAND).into(end), next);
    }
}
