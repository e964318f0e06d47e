/** Reads a bench's description file. */
@NullMarked
package org.nucast.lab.internal.bench;

import org.jspecify.annotations.NullMarked;
