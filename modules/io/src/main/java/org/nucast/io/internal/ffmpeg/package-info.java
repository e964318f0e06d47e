/** Films, cameras and test cards in, and MP4 files out, by way of ffmpeg where it is installed. */
@NullMarked
package org.nucast.io.internal.ffmpeg;

import org.jspecify.annotations.NullMarked;
