/** Finding the signal, cutting it into symbols, and following its timing, frequency and phase. */
@NullMarked
package org.nucast.modem.internal.sync;

import org.jspecify.annotations.NullMarked;
