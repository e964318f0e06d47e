/** How samples are stored, and their conversion to and from floats. */
@NullMarked
package org.nucast.io.internal.samples;

import org.jspecify.annotations.NullMarked;
