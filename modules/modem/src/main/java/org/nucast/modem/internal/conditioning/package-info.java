/** The samples before anything looks for a signal in them, and the radio's faults. */
@NullMarked
package org.nucast.modem.internal.conditioning;

import org.jspecify.annotations.NullMarked;
