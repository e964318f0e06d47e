package org.nucast.modem.internal.packet;

import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.signalling.Signalling;

/**
 * A frame on its way to the decoder, with its cells as they were before any time interleaving.
 *
 * @param tentative whether some of them went out before reception began or after it ended. What fails to decode in such a
 *     frame counts as never received.
 */
public record Arrival(Frame frame, Signalling signalling, boolean tentative) {}
