/** What a command knows about its own run, within reach of the readers and writers of every module. */
@NullMarked
package org.nucast.dsp.internal.run;

import org.jspecify.annotations.NullMarked;
