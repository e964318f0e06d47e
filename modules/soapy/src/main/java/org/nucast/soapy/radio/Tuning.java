package org.nucast.soapy.radio;

import java.util.Locale;

/** A radio's settings as read back from it, in hertz and decibels. */
public record Tuning(String hardware, double frequency, double sampleRate, double gain, String antenna) {
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s at %s, %ssample/s, gain %.4g dB%s",
                hardware,
                Units.hertz(frequency),
                Units.scaled(sampleRate),
                gain,
                antenna.isEmpty() ? "" : ", antenna " + antenna);
    }
}
