/** Sweeps, alignment, bench runs and plots. */
@NullMarked
package org.nucast.lab;

import org.jspecify.annotations.NullMarked;
