/** Samples to and from GNU Radio's six ZeroMQ stream blocks. Start at {@link ZmqEndpoint}. */
@NullMarked
package org.nucast.io.zmq;

import org.jspecify.annotations.NullMarked;
