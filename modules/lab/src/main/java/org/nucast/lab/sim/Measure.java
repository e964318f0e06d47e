package org.nucast.lab.sim;

/** The error rates that a simulation can count. */
public enum Measure {
    /** Information bits, after the inner decoder where there is one. */
    BER("ber", "bits", "bit_errors"),
    /** The same, in bytes. */
    BYTE_ER("byte_error_rate", "bytes", "byte_errors"),
    /** Coded bits, decided one by one before any decoding. */
    CHANNEL_BER("channel_ber", "channel_bits", "channel_bit_errors"),
    /** Cells taken for another point. */
    SER("ser", "symbols", "symbol_errors"),
    /** Payload bits after Reed-Solomon. */
    RS_BER("rs_ber", "rs_bits", "rs_bit_errors"),
    /** Packets that Reed-Solomon could not mend. */
    PER("per", "packets", "packet_errors");

    private final String rateKey;
    private final String trialsKey;
    private final String errorsKey;

    Measure(String rateKey, String trialsKey, String errorsKey) {
        this.rateKey = rateKey;
        this.trialsKey = trialsKey;
        this.errorsKey = errorsKey;
    }

    /** The rate's name in JSON and CSV. */
    public String rateKey() {
        return rateKey;
    }

    public String trialsKey() {
        return trialsKey;
    }

    public String errorsKey() {
        return errorsKey;
    }

    /** The share of a failed block that is wrong at worst: guessing still gets half of its bits right. */
    double worstShare() {
        return this == BER || this == CHANNEL_BER || this == RS_BER ? 0.5 : 1;
    }
}
