/** Measuring a signal's spectrum and peaks, and shaping its spectrum. */
@NullMarked
package org.nucast.dsp.spectrum;

import org.jspecify.annotations.NullMarked;
