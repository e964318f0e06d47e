/** Radios as {@code soapy:} endpoints. */
@NullMarked
package org.nucast.soapy.internal;

import org.jspecify.annotations.NullMarked;
