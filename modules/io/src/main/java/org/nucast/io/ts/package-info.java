/** MPEG transport streams: finding packets, and fitting them to the constant rate of a link. */
@NullMarked
package org.nucast.io.ts;

import org.jspecify.annotations.NullMarked;
