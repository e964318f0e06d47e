package org.nucast.soapy.radio;

import org.jspecify.annotations.Nullable;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.Channels;
import org.nucast.io.internal.samples.PairedSink;
import org.nucast.io.internal.samples.PairedSource;
import org.nucast.soapy.Device;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.SoapyException;

/**
 * A radio that is tuned, with its stream set up but not yet active.
 *
 * @param conversion between the caller's samples and the radio's, for one chain
 */
record Setup(
        Device device,
        Hardware hardware,
        RadioStream stream,
        int chains,
        Tuning tuning,
        RateConversion conversion,
        Buffering buffering,
        Dials dials) {
    /** Changes what is not null, on the radio's thread, and reads all back. */
    interface Dials {
        Tuning turn(@Nullable Double frequency, @Nullable Gain gain) throws SoapyException;
    }

    Driver driver() {
        return hardware.driver();
    }

    double sampleRate() {
        return tuning.sampleRate();
    }

    /** Two chains are read, and written, only in whole instants: so no queue or transfer can swap them. */
    SampleSource from(SampleSource radio) {
        SampleSource converted = Channels.eachFrom(chains, conversion::from, radio);
        return chains == 1 ? converted : new PairedSource(converted);
    }

    SampleSink to(SampleSink radio) {
        SampleSink converted = Channels.eachInto(chains, conversion::to, radio);
        return chains == 1 ? converted : new PairedSink(converted);
    }
}
