/** What a frame looks like on its carriers, and the modulator. */
@NullMarked
package org.nucast.modem.internal.ofdm;

import org.jspecify.annotations.NullMarked;
