/** Exact error rates of uncoded constellations, and designs for sources whose bits are mostly zero or mostly one. */
@NullMarked
package org.nucast.shaping.biased;

import org.jspecify.annotations.NullMarked;
