/** The SoapySDR binding. */
@NullMarked
package org.nucast.soapy;

import org.jspecify.annotations.NullMarked;
