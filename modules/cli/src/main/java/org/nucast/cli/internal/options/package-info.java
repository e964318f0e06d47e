/** Options that commands of several packages share, and how their values are spelled. */
@NullMarked
package org.nucast.cli.internal.options;

import org.jspecify.annotations.NullMarked;
