/** The Huffman-shaping modem on cells, with length correction by guessing. */
@NullMarked
package org.nucast.constellation.huffman;

import org.jspecify.annotations.NullMarked;
