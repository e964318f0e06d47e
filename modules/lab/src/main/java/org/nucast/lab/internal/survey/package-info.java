/** The packet modes side by side: what each needs and costs at a bit rate. */
@NullMarked
package org.nucast.lab.internal.survey;

import org.jspecify.annotations.NullMarked;
