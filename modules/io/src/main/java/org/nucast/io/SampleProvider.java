package org.nucast.io;

import java.io.IOException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.internal.samples.ChannelCount;

/** Opens sample endpoints of a kind that needs a library or options of its own, such as radios. */
public interface SampleProvider {
    boolean handles(String name);

    /** The source must return 0 from a read after a short silence, so that a run can be stopped. */
    SampleSource openSource(String name) throws IOException;

    /** The same for one channel or two, whose samples alternate. Unless overridden, it refuses two. */
    default SampleSource openSource(String name, int channels) throws IOException {
        ChannelCount.require(name, 1, channels);
        return openSource(name);
    }

    SampleSink openSink(String name, double sampleRate) throws IOException;

    /** The same for one channel or two, each at that rate. Unless overridden, it refuses two. */
    default SampleSink openSink(String name, double sampleRate, int channels) throws IOException {
        ChannelCount.require(name, 1, channels);
        return openSink(name, sampleRate);
    }
}
