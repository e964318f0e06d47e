/** Shared between nucast's modules; not for other programs. */
@NullMarked
package org.nucast.constellation.internal;

import org.jspecify.annotations.NullMarked;
