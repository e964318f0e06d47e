/** Uncoded and shaped mode, which carry any file. */
@NullMarked
package org.nucast.modem.internal.file;

import org.jspecify.annotations.NullMarked;
