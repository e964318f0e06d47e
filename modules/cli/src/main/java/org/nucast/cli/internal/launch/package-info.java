/** Picks the command that the arguments name, and readies Java for it. */
@NullMarked
package org.nucast.cli.internal.launch;

import org.jspecify.annotations.NullMarked;
