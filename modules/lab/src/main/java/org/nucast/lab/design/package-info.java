/** Constellations in use: tuned for the turbo code, plotted, and exported. */
@NullMarked
package org.nucast.lab.design;

import org.jspecify.annotations.NullMarked;
