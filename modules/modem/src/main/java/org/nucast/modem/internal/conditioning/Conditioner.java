package org.nucast.modem.internal.conditioning;

import java.util.List;

/**
 * Cleans the samples in place, a segment at a time, before anything looks at them. Carriers go first, since a strong
 * one would hide an impulse. A clean signal is only looked at, and stays as it came, bit for bit.
 */
public final class Conditioner {
    /** Data that is not scrambled can be as loud on one carrier as an interferer. */
    public enum Data {
        UNKNOWN,
        SCRAMBLED,
        UNSCRAMBLED
    }

    private final Blanks blanks;
    private final Exciser exciser;
    private final Blanker blanker;

    public Conditioner(SampleHistory history) {

        blanks = history.blanks;
        exciser = new Exciser(history);
        blanker = new Blanker(history);
    }

    /** The position up to which samples are needed for the next step. */
    public long needs() {
        return exciser.needs();
    }

    /** Says what the signal carries. If that is unscrambled, lines that were cut in doubt before are put back. */
    public void expect(Data data) {
        exciser.expect(data);
    }

    public void step() {
        exciser.step();
        blanker.advance(exciser.done());
    }

    /** The position up to which the samples are clean. */
    public long done() {
        return blanker.done();
    }

    /** The position from which it still reads the history. */
    public long keeps() {
        return done() - Blanker.CONTEXT;
    }

    /** What was cut out of the spectrum lately, strongest first. */
    public List<Band> interferers() {
        return exciser.lately();
    }

    /** Bursts of impulses that were blanked. */
    public long impulses() {
        return blanks.bursts();
    }
}
