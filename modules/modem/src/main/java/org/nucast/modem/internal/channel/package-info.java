/** Estimating the channel and the noise of every cell from the pilots. */
@NullMarked
package org.nucast.modem.internal.channel;

import org.jspecify.annotations.NullMarked;
