/** Curves, scatter plots and decision regions, as SVG or PNG. */
@NullMarked
package org.nucast.lab.plot;

import org.jspecify.annotations.NullMarked;
