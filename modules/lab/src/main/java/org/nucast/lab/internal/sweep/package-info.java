/** What every curve of error rates shares, whether simulated or measured on a bench. */
@NullMarked
package org.nucast.lab.internal.sweep;

import org.jspecify.annotations.NullMarked;
