/** The {@code bench} command. */
@NullMarked
package org.nucast.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
