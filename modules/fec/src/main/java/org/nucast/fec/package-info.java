/** Scrambler, interleavers and error-correcting codes. */
@NullMarked
package org.nucast.fec;

import org.jspecify.annotations.NullMarked;
