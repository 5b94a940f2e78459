/**
 * What {@code benchmarks/run} measures: the built jar beside two relays. Nothing here is a test,
 * and nothing fails for being slow. Times are {@link System#nanoTime} unless their name says more.
 */
package evse2mqtt.benchmark;
