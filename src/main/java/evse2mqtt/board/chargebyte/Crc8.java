package evse2mqtt.board.chargebyte;

/** The two checksums of this board. Both start from FF, end inverted, and are not reflected. */
public enum Crc8 {
  /** For frames. */
  SAE_J1850(0x1D),
  /** For the parameter block. */
  AUTOSAR(0x2F);

  private final int polynomial;

  Crc8(int polynomial) {
    this.polynomial = polynomial;
  }

  /** Over the bytes from {@code from} up to, but not including, {@code to}. */
  public byte of(byte[] bytes, int from, int to) {
    int crc = 0xFF;
    for (int i = from; i < to; i++) {
      crc ^= bytes[i] & 0xFF;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = ((crc << 1) ^ ((crc & 0x80) == 0 ? 0 : polynomial)) & 0xFF;
      }
    }
    return (byte) ~crc;
  }
}
