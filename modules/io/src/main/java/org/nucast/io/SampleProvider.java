package org.nucast.io;

import java.io.IOException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;

/** Opens sample endpoints of a kind that needs a library or options of its own, such as radios. */
public interface SampleProvider {
    boolean handles(String name);

    /** The source must return 0 from a read after a short silence, so that a run can be stopped. */
    SampleSource openSource(String name) throws IOException;

    SampleSink openSink(String name, double sampleRate) throws IOException;
}
