/** The {@code constellation} commands, and their reports on a set. */
@NullMarked
package org.nucast.cli.internal.constellation;

import org.jspecify.annotations.NullMarked;
