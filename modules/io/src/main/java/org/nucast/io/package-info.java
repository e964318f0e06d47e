/** Transport stream and sample endpoints. */
@NullMarked
package org.nucast.io;

import org.jspecify.annotations.NullMarked;
