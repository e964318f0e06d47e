/** The OFDM layer, between samples and cells. Not for other programs. */
@NullMarked
package org.nucast.modem.internal;

import org.jspecify.annotations.NullMarked;
