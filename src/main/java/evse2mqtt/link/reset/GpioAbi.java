package evse2mqtt.link.reset;

/**
 * The numbers of {@code <linux/gpio.h>}, version 2. Its structs have no pointers or longs and are
 * padded by hand, so x86-64, ARMv7 and ARM64 lay them out alike.
 */
final class GpioAbi {
  static final int NAME_SIZE = 32;

  static final int CHIP_INFO_SIZE = 68;
  static final int CHIP_INFO_LINES = 64;

  static final int LINE_INFO_SIZE = 256;
  static final int LINE_INFO_NAME = 0;
  static final int LINE_INFO_CONSUMER = 32;
  static final int LINE_INFO_OFFSET = 64;

  static final int REQUEST_SIZE = 592;
  static final int REQUEST_OFFSETS = 0;
  static final int REQUEST_CONSUMER = 256;
  static final int REQUEST_FLAGS = 288;
  static final int REQUEST_NUM_ATTRS = 296;
  static final int REQUEST_ATTR_ID = 320;
  static final int REQUEST_ATTR_VALUES = 328;
  static final int REQUEST_ATTR_MASK = 336;
  static final int REQUEST_NUM_LINES = 560;
  static final int REQUEST_FD = 588;

  static final int VALUES_SIZE = 16;
  static final int VALUES_BITS = 0;
  static final int VALUES_MASK = 8;

  static final long FLAG_OUTPUT = 1 << 3;
  static final int ATTR_OUTPUT_VALUES = 2;

  static final long GET_CHIP_INFO = 0x8044B401L;
  static final long GET_LINE_INFO = 0xC100B405L;
  static final long GET_LINE = 0xC250B407L;
  static final long SET_VALUES = 0xC010B40FL;

  static final int O_RDWR_CLOEXEC = 0x80002;

  static final int EPERM = 1;
  static final int ENOENT = 2;
  static final int EACCES = 13;
  static final int EBUSY = 16;
  static final int EINVAL = 22;
  static final int ENOTTY = 25;

  private GpioAbi() {}
}
