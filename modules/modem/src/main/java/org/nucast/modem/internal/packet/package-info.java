/** What the modes under Reed-Solomon share: the outer code, framing, and constellations sent in band. */
@NullMarked
package org.nucast.modem.internal.packet;

import org.jspecify.annotations.NullMarked;
