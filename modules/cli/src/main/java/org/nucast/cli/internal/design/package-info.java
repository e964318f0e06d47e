/** The {@code design} commands. */
@NullMarked
package org.nucast.cli.internal.design;

import org.jspecify.annotations.NullMarked;
