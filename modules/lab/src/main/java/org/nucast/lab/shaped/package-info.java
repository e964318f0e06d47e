/** The figures and tables of probabilistic shaping. */
@NullMarked
package org.nucast.lab.shaped;

import org.jspecify.annotations.NullMarked;
