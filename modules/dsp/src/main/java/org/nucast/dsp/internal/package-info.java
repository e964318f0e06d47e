/** Shared between nucast's modules, and not meant for other programs. */
@NullMarked
package org.nucast.dsp.internal;

import org.jspecify.annotations.NullMarked;
