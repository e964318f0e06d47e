/** Radios as sample sources and sinks. */
@NullMarked
package org.nucast.soapy.radio;

import org.jspecify.annotations.NullMarked;
