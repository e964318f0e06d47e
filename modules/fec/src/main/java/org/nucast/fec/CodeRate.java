package org.nucast.fec;

import org.nucast.dsp.internal.Spelling;

/** The rate of an inner code. Turbo mode has 1/3 to 5/6, ldpc mode 1/4 as well; DVB-T has 1/2, 2/3, 3/4, 5/6 and 7/8. */
public enum CodeRate {
    R1_3(1, 3),
    R2_5(2, 5),
    R1_2(1, 2),
    R2_3(2, 3),
    R3_4(3, 4),
    R4_5(4, 5),
    R5_6(5, 6),
    R7_8(7, 8),
    R1_4(1, 4);

    private final int numerator;
    private final int denominator;

    CodeRate(int numerator, int denominator) {
        this.numerator = numerator;
        this.denominator = denominator;
    }

    /** Reads a rate spelled like {@code 2/3}. */
    public static CodeRate parse(String text) {
        return Spelling.parse(CodeRate.class, "code rate", text);
    }

    public int numerator() {
        return numerator;
    }

    public int denominator() {
        return denominator;
    }

    public double value() {
        return (double) numerator / denominator;
    }

    @Override
    public String toString() {
        return numerator + "/" + denominator;
    }
}
