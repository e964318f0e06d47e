package org.nucast.cli.internal.monitor;

import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.lab.internal.tuner.AutoTuner;
import org.nucast.lab.internal.tuner.ServiceWatch;
import org.nucast.modem.Link;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;
import org.nucast.monitor.Controls;
import org.nucast.monitor.Mark;
import org.nucast.monitor.Monitor;
import org.nucast.monitor.RadioControls;

/** A run's {@link Monitor}. Where none was asked for, everything passes through untouched. */
public final class Monitoring implements AutoCloseable {
    private final @Nullable Monitor monitor;
    private final StatusJson status;

    Monitoring(@Nullable Monitor monitor, StatusJson status) {
        this.monitor = monitor;
        this.status = status;
    }

    /** The band of samples that are centred and at the native rate. */
    public static RateConversion baseband(double nativeRate) {
        return new RateConversion(nativeRate, Link.OCCUPIED_FRACTION * nativeRate, nativeRate, 0);
    }

    public void describe(String label, @Nullable String text) {
        if (monitor != null && text != null) {
            monitor.describe(label, text);
        }
    }

    public void offer(Controls controls) {
        if (monitor != null) {
            monitor.offer(controls);
        }
    }

    public void offer(RadioControls controls) {
        if (monitor != null) {
            monitor.offerRadio(controls);
        }
    }

    /** Shows what a tuner has made of the tapped samples. */
    public void show(AutoTuner.State tuning, double sampleRate, List<Mark> signals) {
        if (monitor != null) {
            status.show(tuning);
            monitor.mark(tuning.place().conversion(sampleRate), signals);
        }
    }

    public SampleSource tap(SampleSource source, RateConversion band) {
        return tap(source, band, 1);
    }

    public SampleSource tap(SampleSource source, RateConversion band, int antennas) {
        return monitor == null ? source : monitor.tap(source, band, antennas);
    }

    public SampleSink tap(SampleSink sink, RateConversion band, int antennas) {
        return monitor == null ? sink : monitor.tap(sink, band, antennas);
    }

    /** Builds a receiver whose services the status lists. */
    public Receiver buildWatched(Receiver.Builder builder, ServiceWatch watch, OutputStream payload) {
        status.list(watch);
        return watch.follow(build(builder, watch, payload));
    }

    public Receiver build(Receiver.Builder builder, ReceiverListener listener, OutputStream payload) {
        return monitor == null ? builder.listener(listener).build(payload) : monitor.watch(builder, listener, payload);
    }

    @Override
    public void close() {
        if (monitor != null) {
            monitor.close();
        }
    }
}
