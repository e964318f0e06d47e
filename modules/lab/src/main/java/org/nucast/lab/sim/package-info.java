/** Simulations that count errors, one work unit at a time. */
@NullMarked
package org.nucast.lab.sim;

import org.jspecify.annotations.NullMarked;
