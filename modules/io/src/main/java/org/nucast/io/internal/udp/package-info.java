/** Datagrams, plain or in RTP. */
@NullMarked
package org.nucast.io.internal.udp;

import org.jspecify.annotations.NullMarked;
