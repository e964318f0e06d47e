package org.nucast.modem.internal.ofdm;

import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;

/**
 * How to get from samples to symbols.
 *
 * @param mirrored whether samples are conjugated first
 * @param start the position in the stream of symbol 0's FFT window
 * @param frequency the signal's offset after mirroring, in cycles a sample
 * @param clock how much faster our sample clock runs than the transmitter's, as a fraction
 */
public record Tuning(FftSize fft, Guard guard, boolean mirrored, double start, double frequency, double clock) {
    public int points() {
        return fft.points();
    }

    public int guardSamples() {
        return guard.samples(fft);
    }

    /** A whole symbol's length in our samples. */
    public double period() {
        return (points() + guardSamples()) * (1 + clock);
    }

    public double windowOf(int symbol) {
        return start + symbol * period();
    }

    /** Where a symbol's guard begins, at the earliest. */
    public long beginningOf(int symbol) {
        return (long) windowOf(symbol) - guardSamples();
    }

    /** How many symbols from symbol 0 on have their window before a position. */
    public int symbolsBefore(long position) {
        return (int) Math.floor(((double) position - points() - start) / period() + 1);
    }

    /** The same, counting from another symbol. */
    public Tuning from(int symbol) {
        return with(windowOf(symbol), frequency, clock);
    }

    public Tuning with(double newStart, double newFrequency, double newClock) {
        return new Tuning(fft, guard, mirrored, newStart, newFrequency, newClock);
    }
}
