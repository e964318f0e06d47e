/** Turbo mode. */
@NullMarked
package org.nucast.modem.internal.turbo;

import org.jspecify.annotations.NullMarked;
