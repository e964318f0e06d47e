/** The lab bench: a transmitter, a noise source and a receiver, stepped through constellations and levels. */
@NullMarked
package org.nucast.lab.bench;

import org.jspecify.annotations.NullMarked;
