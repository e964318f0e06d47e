/** Recordings in WAV and RF64 files. */
@NullMarked
package org.nucast.io.internal.wav;

import org.jspecify.annotations.NullMarked;
