/** A seeded model of everything between a transmitter's samples and a receiver's. Start at {@link Channel}. */
@NullMarked
package org.nucast.dsp.channel;

import org.jspecify.annotations.NullMarked;
