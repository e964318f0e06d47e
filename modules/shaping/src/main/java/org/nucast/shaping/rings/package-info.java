/** Shaped constellations from the capacity-achieving distribution over rings (Ozaydin 2022). */
@NullMarked
package org.nucast.shaping.rings;

import org.jspecify.annotations.NullMarked;
