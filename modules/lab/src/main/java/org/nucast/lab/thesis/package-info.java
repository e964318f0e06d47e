/** Regenerates the figures of Karimian's thesis on non-uniform constellations for video (2021). */
@NullMarked
package org.nucast.lab.thesis;

import org.jspecify.annotations.NullMarked;
