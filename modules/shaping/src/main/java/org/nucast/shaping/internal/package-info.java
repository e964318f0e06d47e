/** Shared between nucast's modules; not for other programs. */
@NullMarked
package org.nucast.shaping.internal;

import org.jspecify.annotations.NullMarked;
