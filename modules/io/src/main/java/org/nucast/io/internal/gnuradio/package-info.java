/** GNU Radio's serialised values, and the recordings of its File Meta Sink. */
@NullMarked
package org.nucast.io.internal.gnuradio;

import org.jspecify.annotations.NullMarked;
