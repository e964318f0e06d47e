/** The commands that carry a payload: {@code tx}, {@code rx} and {@code loopback}. */
@NullMarked
package org.nucast.cli.internal.link;

import org.jspecify.annotations.NullMarked;
