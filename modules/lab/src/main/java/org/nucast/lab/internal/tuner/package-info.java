/** Choosing among the signals of an input, and listing them. */
@NullMarked
package org.nucast.lab.internal.tuner;

import org.jspecify.annotations.NullMarked;
