package org.nucast.soapy.radio;

/**
 * What has happened to a radio's stream so far. Samples are counted at the radio's own rate, over all its chains.
 *
 * @param overflows times that received samples were dropped
 * @param underflows times that the transmitter ran dry
 * @param lostSamples received samples that were dropped, as far as time stamps tell
 * @param limitedSamples samples to send that lay beyond full scale
 */
public record RadioCounts(long samples, long overflows, long underflows, long lostSamples, long limitedSamples) {}
