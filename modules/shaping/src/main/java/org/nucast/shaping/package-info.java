/** Capacity and error-rate measures, and the constellation designers. */
@NullMarked
package org.nucast.shaping;

import org.jspecify.annotations.NullMarked;
