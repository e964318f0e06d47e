/** The {@code --monitor} option, and the wiring of a run to its page. */
@NullMarked
package org.nucast.cli.internal.monitor;

import org.jspecify.annotations.NullMarked;
