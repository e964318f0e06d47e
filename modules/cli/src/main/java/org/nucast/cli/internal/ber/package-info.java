/** The commands that count errors without radios: {@code ber}, {@code thesis} and {@code compare}. */
@NullMarked
package org.nucast.cli.internal.ber;

import org.jspecify.annotations.NullMarked;
