/** A live web page that shows what a receiver sees. Start from {@link org.nucast.monitor.Monitor}. */
@NullMarked
package org.nucast.monitor;

import org.jspecify.annotations.NullMarked;
