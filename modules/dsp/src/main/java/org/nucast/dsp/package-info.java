/** Samples, FFT, resampling, noise and channel models. */
@NullMarked
package org.nucast.dsp;

import org.jspecify.annotations.NullMarked;
