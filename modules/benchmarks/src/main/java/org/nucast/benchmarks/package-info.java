/** JMH benchmarks. */
@NullMarked
package org.nucast.benchmarks;

import org.jspecify.annotations.NullMarked;
