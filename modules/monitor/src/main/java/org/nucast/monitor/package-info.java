/** The live web page. */
@NullMarked
package org.nucast.monitor;

import org.jspecify.annotations.NullMarked;
