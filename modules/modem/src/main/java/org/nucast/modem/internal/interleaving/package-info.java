/** The time interleaver of turbo and ldpc mode, and its inverse. */
@NullMarked
package org.nucast.modem.internal.interleaving;

import org.jspecify.annotations.NullMarked;
