package org.nucast.modem.internal.mode;

/** What some modes have or can do, and others not. */
public enum Trait {
    /** It can carry two streams, of which one is more robust. */
    HIERARCHY,
    /** The payload is a transport stream, under an inner code that has a rate. */
    PACKETS,
    /** Its outer code is that of EN 300 744. */
    REED_SOLOMON,
    /** The cells have the same mean power on every carrier, whatever the payload. */
    SCRAMBLED,
    /** The inner code works on blocks, each decoded alone and by iteration. */
    BLOCKS,
    ROTATION,
    /** Constellation and rate may change from one frame to the next. */
    CHANGES,
    /** Each block can be spread over many frames. */
    INTERLEAVING,
    /** It can send on two antennas. */
    MIMO,
    /** Its TPS counts the frames through a cycle of seconds. */
    FRAME_COUNT,
    /** A payload in bits a cell can be asked for, in place of a constellation and a rate. */
    GRADES,
    /** The points follow the bias of the source's bits. */
    BIAS,
    /** Labels may differ in length, and so go in messages. */
    MESSAGES
}
