/** The commands for bare samples and radios: {@code channel}, {@code noise}, {@code spectrum} and {@code devices}. */
@NullMarked
package org.nucast.cli.internal.samples;

import org.jspecify.annotations.NullMarked;
