/** OFDM framing, synchronisation and equalisation: the transmitter and the receiver. */
@NullMarked
package org.nucast.modem;

import org.jspecify.annotations.NullMarked;
