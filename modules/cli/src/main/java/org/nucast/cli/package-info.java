/** The nucast command. */
@NullMarked
package org.nucast.cli;

import org.jspecify.annotations.NullMarked;
