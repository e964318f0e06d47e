/** The command {@code check}, and what other commands say of their radios. */
@NullMarked
package org.nucast.cli.internal.radio;

import org.jspecify.annotations.NullMarked;
