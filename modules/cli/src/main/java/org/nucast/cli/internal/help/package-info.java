/** How {@code --help} is laid out. */
@NullMarked
package org.nucast.cli.internal.help;

import org.jspecify.annotations.NullMarked;
