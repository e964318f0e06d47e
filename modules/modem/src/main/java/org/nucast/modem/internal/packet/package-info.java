/** What the packet modes share: framing, constellations sent in band, and for two of them Reed-Solomon. */
@NullMarked
package org.nucast.modem.internal.packet;

import org.jspecify.annotations.NullMarked;
