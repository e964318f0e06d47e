package org.nucast.cli.internal.link;

import java.io.IOException;
import java.util.List;
import org.nucast.monitor.RadioControls;
import org.nucast.soapy.radio.Gain;
import org.nucast.soapy.radio.RadioSource;

/** Lets the monitor's page move the receiving radios, all alike. */
record RadioDials(List<RadioSource> radios, Runnable afterRetuning) implements RadioControls {
    @Override
    public double frequency() {
        return radios.getFirst().tuning().frequency();
    }

    @Override
    public void retune(double hertz) throws IOException {
        for (RadioSource radio : radios) {
            radio.retune(hertz);
        }
        afterRetuning.run();
    }

    @Override
    public double gain() {
        return radios.getFirst().tuning().gain();
    }

    @Override
    public void setGain(double decibels) throws IOException {
        for (RadioSource radio : radios) {
            radio.setGain(new Gain.Overall(decibels));
        }
    }
}
