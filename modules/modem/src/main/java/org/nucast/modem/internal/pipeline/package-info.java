/** Routing frames to decoders, their threads, the running figures, and warming up. */
@NullMarked
package org.nucast.modem.internal.pipeline;

import org.jspecify.annotations.NullMarked;
