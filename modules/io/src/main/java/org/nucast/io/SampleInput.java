package org.nucast.io;

import java.io.IOException;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.io.internal.bytes.Ending;
import org.nucast.io.internal.samples.PairedSource;

/**
 * An open endpoint that gives samples, all of them finite. In a recording or pipe any other value is an error; a live
 * source goes on, with zero in its place.
 *
 * <p>The samples of two channels alternate, channel 0 first. Offsets and counts are then in complex values, two to an
 * instant, and a read gives whole instants. The sample rate is that of one channel.
 */
public final class SampleInput implements SampleSource {
    private final String name;
    private final SampleSource source;
    private final int channels;
    private final Ending ending;
    private final OptionalLong length;
    private StreamInfo info;
    private volatile boolean failed;
    private long position;

    SampleInput(String name, SampleSource source, int channels, StreamInfo info, OptionalLong length, Ending ending) {
        this.name = name;
        this.source = channels == 1 ? source : new PairedSource(source);
        this.channels = channels;
        this.info = info;
        this.length = length;
        this.ending = ending;
    }

    public StreamInfo info() {
        return info;
    }

    /** One or two. */
    public int channels() {
        return channels;
    }

    /** States the sample rate, where the endpoint does not say it or says it wrongly. */
    public SampleInput at(double sampleRate) {
        info = new StreamInfo(OptionalDouble.of(sampleRate), info.frequency(), info.link());
        return this;
    }

    /** How many complex values there are in all channels together, if this is a file that is read once. */
    public OptionalLong length() {
        return length;
    }

    boolean hasFailed() {
        return failed;
    }

    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        try {
            return ending.isStopped() ? -1 : readFinite(iq, offset, count);
        } catch (IOException | InvalidInputException e) {
            failed = true;
            throw e;
        }
    }

    private int readFinite(float[] iq, int offset, int count) throws IOException {
        int read = source.read(iq, offset, count);
        if (ending.wasEmpty(read) && !isLive() && !ending.isStopped()) {
            throw new InvalidInputException(name + " is empty: it holds no samples");
        }
        if (read > 0 && !PlanarKernel.best().allFinite(iq, 2 * offset, 2 * (offset + read))) {
            for (int n = 0; n < 2 * read; n++) {
                iq[2 * offset + n] = finite(iq[2 * offset + n], (position + n / 2) / channels);
            }
        }
        position += Math.max(read, 0);
        return ending.after(read);
    }

    private float finite(float value, long sample) {
        if (!Float.isFinite(value) && !isLive()) {
            throw new InvalidInputException(name + ": sample " + sample + " is " + value
                    + ", not a finite number; if the samples are not floats, give their --format");
        }
        return Float.isFinite(value) ? value : 0;
    }

    @Override
    public OptionalDouble sampleRate() {
        return info.sampleRate();
    }

    @Override
    public boolean isLive() {
        return source.isLive();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
