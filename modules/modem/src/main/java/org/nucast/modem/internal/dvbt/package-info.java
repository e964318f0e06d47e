/** Standard DVB-T. */
@NullMarked
package org.nucast.modem.internal.dvbt;

import org.jspecify.annotations.NullMarked;
