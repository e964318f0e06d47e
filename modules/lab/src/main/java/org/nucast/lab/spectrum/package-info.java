/** Judging a transmitter's signal: shoulders, masks, peaks, and their plots. */
@NullMarked
package org.nucast.lab.spectrum;

import org.jspecify.annotations.NullMarked;
