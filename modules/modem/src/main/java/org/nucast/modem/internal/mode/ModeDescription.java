package org.nucast.modem.internal.mode;

import java.io.InputStream;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.internal.ofdm.Modulator;
import org.nucast.modem.internal.packet.InnerCode;
import org.nucast.modem.internal.signalling.Signalling;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.UnsupportedSignalException;

/**
 * All that the rest of nucast knows about a mode. No method has a default, so that a new mode must answer every
 * question.
 */
public interface ModeDescription {
    Set<Trait> traits();

    /** The rates of its inner code, lowest first; none if it has no code. */
    List<CodeRate> rates();

    /** The block sizes that a user can choose from, in information bits; none if there is no choice. */
    List<Integer> blockSizes();

    /** A name from the catalogue. */
    String defaultConstellation();

    /** What a report calls the stage that decides the bits, as in "BER before the turbo decoder". */
    String decoderName();

    /** The Es/N0 at which an ideal receiver is just quasi error free on a Gaussian channel, where that is known. */
    OptionalDouble thresholdDb(Link link);

    /** How far over that threshold the real receiver, with its own estimates, loses no packet. */
    double marginDb(Link link);

    /** The choices of constellation and code that have such a threshold. */
    List<Setting> settings();

    /** Refuses a link that breaks a rule of the mode's own. */
    void validate(Link link);

    /** The TPS of a transmission's frame, which has the given {@link Signalling#phase}. */
    Tps signal(Link link, long frame, int phase);

    /** Whether a word has this mode's number on the air. */
    boolean recognises(Tps tps);

    /** Reads a word that it {@link #recognises}. */
    Signalling parse(Tps tps, FftSize fft) throws UnsupportedSignalException;

    double payloadBytesPerFrame(Link link);

    /** A mode that has none refuses with an {@link InvalidInputException}. */
    InnerCode newInnerCode(Link link, DecoderSettings settings);

    /** Only a hierarchical link reads {@code otherStream}. */
    PayloadEncoder newEncoder(Link link, Modulator modulator, InputStream otherStream);

    /** Modes that give the same factory share one decoder, which keeps their output in order. */
    PayloadDecoder.Factory decoders();
}
