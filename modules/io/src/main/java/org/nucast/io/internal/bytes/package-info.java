/** Sources and sinks of bytes: files, pipes and memory. */
@NullMarked
package org.nucast.io.internal.bytes;

import org.jspecify.annotations.NullMarked;
