package evse2mqtt.board;

import org.jspecify.annotations.Nullable;

/**
 * What a board says of itself. Each part is null until it has been heard, and on a board that does
 * not tell it.
 *
 * @param protocol as {@code decode} names it
 */
public record Identity(
    @Nullable String protocol,
    @Nullable String firmware,
    @Nullable String gitHash,
    @Nullable String partNumber) {
  public Identity(@Nullable String protocol, @Nullable String firmware) {
    this(protocol, firmware, null, null);
  }
}
