/** Shaped constellations searched for their bit error rate after length correction. */
@NullMarked
package org.nucast.shaping.packing;

import org.jspecify.annotations.NullMarked;
