package evse2mqtt.link.reset;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.link.reset.GpioKernel.ErrnoException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;

/** Finds one line of a chip, and holds it as an output. */
final class GpioOutput {
  private static final String CONSUMER = "evse2mqtt";

  /** Masks and values count the lines of a request, not those of the chip. */
  private static final long ONLY_LINE = 1;

  private static final int NOT_HELD = -1;

  private final ResetWiring.Gpio wiring;
  private final GpioKernel kernel;
  private final String device;
  private int lineFd = NOT_HELD;

  GpioOutput(ResetWiring.Gpio wiring, GpioKernel kernel) {
    this.wiring = wiring;
    this.kernel = kernel;
    this.device = wiring.chip().startsWith("/") ? wiring.chip() : "/dev/" + wiring.chip();
  }

  /** Takes the line unless it is held already. It is high from the first instant. */
  void hold() throws IOException {
    if (lineFd != NOT_HELD) {
      return;
    }
    try {
      int chipFd = kernel.open(device);
      try {
        lineFd = request(chipFd, find(chipFd));
      } finally {
        kernel.close(chipFd);
      }
    } catch (ErrnoException e) {
      throw new IOException(explain(e), e);
    }
  }

  /** A failure gives the line up, so that {@link #hold} can find a chip that has come back. */
  void set(boolean high) throws IOException {
    ByteBuffer values =
        struct(GpioAbi.VALUES_SIZE)
            .putLong(GpioAbi.VALUES_BITS, high ? ONLY_LINE : 0)
            .putLong(GpioAbi.VALUES_MASK, ONLY_LINE);
    try {
      kernel.ioctl(lineFd, GpioAbi.SET_VALUES, values);
    } catch (ErrnoException e) {
      release();
      throw new IOException(
          "GPIO %s cannot be set %s (%s); check that the chip is still connected."
              .formatted(wiring, high ? "high" : "low", e.getMessage()),
          e);
    }
  }

  void release() {
    if (lineFd != NOT_HELD) {
      kernel.close(lineFd);
      lineFd = NOT_HELD;
    }
  }

  private int find(int chipFd) throws ErrnoException, IOException {
    ByteBuffer chip = struct(GpioAbi.CHIP_INFO_SIZE);
    kernel.ioctl(chipFd, GpioAbi.GET_CHIP_INFO, chip);
    int count = chip.getInt(GpioAbi.CHIP_INFO_LINES);
    if (!wiring.line().matches("\\d{1,9}")) {
      return findByName(chipFd, count);
    }
    int offset = Integer.parseInt(wiring.line());
    if (offset >= count) {
      throw new IOException(
          "%s has no line %s, only 0 to %s; look the number up with gpioinfo."
              .formatted(device, offset, count - 1));
    }
    return offset;
  }

  private int findByName(int chipFd, int count) throws ErrnoException, IOException {
    var found = new ArrayList<Integer>();
    for (int offset = 0; offset < count; offset++) {
      String name = lineInfo(chipFd, offset, GpioAbi.LINE_INFO_NAME);
      if (!name.isEmpty() && name.equals(wiring.line())) {
        found.add(offset);
      }
    }
    if (found.isEmpty()) {
      throw new IOException(
          "%s has no line named \"%s\"; look its chip and name up with gpioinfo."
              .formatted(device, wiring.line()));
    }
    if (found.size() > 1) {
      throw new IOException(
          "Lines %s of %s are all named \"%s\"; give the number instead."
              .formatted(found, device, wiring.line()));
    }
    return found.get(0);
  }

  private int request(int chipFd, int offset) throws ErrnoException, IOException {
    ByteBuffer request =
        struct(GpioAbi.REQUEST_SIZE)
            .putInt(GpioAbi.REQUEST_OFFSETS, offset)
            .putInt(GpioAbi.REQUEST_NUM_LINES, 1)
            .put(GpioAbi.REQUEST_CONSUMER, CONSUMER.getBytes(UTF_8))
            .putLong(GpioAbi.REQUEST_FLAGS, GpioAbi.FLAG_OUTPUT)
            .putInt(GpioAbi.REQUEST_NUM_ATTRS, 1)
            .putInt(GpioAbi.REQUEST_ATTR_ID, GpioAbi.ATTR_OUTPUT_VALUES)
            .putLong(GpioAbi.REQUEST_ATTR_VALUES, ONLY_LINE)
            .putLong(GpioAbi.REQUEST_ATTR_MASK, ONLY_LINE);
    try {
      kernel.ioctl(chipFd, GpioAbi.GET_LINE, request);
    } catch (ErrnoException e) {
      if (e.errno() != GpioAbi.EBUSY) {
        throw e;
      }
      String holder = lineInfo(chipFd, offset, GpioAbi.LINE_INFO_CONSUMER);
      throw new IOException(
          "GPIO %s is held by %s; stop that program or driver, or choose another line."
              .formatted(wiring, holder.isEmpty() ? "the kernel" : "\"" + holder + "\""),
          e);
    }
    return request.getInt(GpioAbi.REQUEST_FD);
  }

  private String lineInfo(int chipFd, int offset, int field) throws ErrnoException {
    ByteBuffer info = struct(GpioAbi.LINE_INFO_SIZE).putInt(GpioAbi.LINE_INFO_OFFSET, offset);
    kernel.ioctl(chipFd, GpioAbi.GET_LINE_INFO, info);
    return UTF_8
        .decode(info.slice(field, GpioAbi.NAME_SIZE))
        .toString()
        .replaceFirst("(?s)\\x00.*", "");
  }

  private String explain(ErrnoException e) {
    return switch (e.errno()) {
      case GpioAbi.ENOENT -> "There is no GPIO chip " + device + "; list them with gpiodetect.";
      case GpioAbi.EACCES, GpioAbi.EPERM ->
          "This user may not use "
              + device
              + "; add it to the group gpio, and allow the device in the service or container.";
      case GpioAbi.ENOTTY -> device + " is not a GPIO chip; list them with gpiodetect.";
      case GpioAbi.EINVAL ->
          "The kernel refuses GPIO "
              + wiring
              + "; it takes Linux 5.10 or later, and a line that can be an output.";
      default ->
          "GPIO %s cannot be used (%s); check it with gpioinfo.".formatted(wiring, e.getMessage());
    };
  }

  private static ByteBuffer struct(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
  }
}
