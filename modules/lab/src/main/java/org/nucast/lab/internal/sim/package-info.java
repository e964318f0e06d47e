/** Two antennas, for simulations on cells. */
@NullMarked
package org.nucast.lab.internal.sim;

import org.jspecify.annotations.NullMarked;
