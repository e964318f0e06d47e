package org.nucast.lab.sim;

import java.util.Locale;
import org.nucast.constellation.CrossQam;
import org.nucast.constellation.Detection;
import org.nucast.dsp.internal.Spelling;

/** The QAM links that a shaped constellation is measured against. */
public enum QamBaseline {
    /** Uncoded QAM with as many points. */
    QAM,
    /** The same under an LDPC code that has the messages' length, and as many parity bits as they have of padding. */
    LDPC,
    /** Two sizes of uncoded QAM, taking turns so that a cell carries as many message bits as a shaped one. */
    QAM_EQUAL_RATE,
    /** QAM with as many points, under an LDPC code that leaves a cell as many message bits as a shaped one. */
    LDPC_EQUAL_RATE;

    public static QamBaseline parse(String text) {
        return Spelling.parse(QamBaseline.class, "baseline", text);
    }

    /** This baseline for a shaped modem. Its rate follows that of the modem at the same Eb/N0. */
    public Simulation against(MessagePlan plan) {
        return switch (this) {
            case QAM -> new UncodedSimulation(CrossQam.withBits(plan.qamBits()), Detection.ML);
            case LDPC -> new LdpcQamSimulation("LDPC", plan, plan::rate);
            case QAM_EQUAL_RATE -> new MixedQamSimulation(plan);
            case LDPC_EQUAL_RATE ->
                new LdpcQamSimulation("LDPC at equal rate", plan, bits -> plan.netBitsPerCell(bits) / plan.qamBits());
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
