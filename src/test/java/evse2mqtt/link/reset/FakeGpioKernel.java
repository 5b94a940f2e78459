package evse2mqtt.link.reset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One chip. It walks the structs field by field, and so shares no offset with the code. */
final class FakeGpioKernel implements GpioKernel {
  private static final int CHIP_FD = 3;
  private static final int LINE_FD = 4;

  final List<String> events = new ArrayList<>();
  final Set<Integer> openFds = new HashSet<>();
  final Map<Integer, String> holders = new HashMap<>();
  int openErrno;
  boolean knowsVersion2 = true;
  int failingWrites;

  private final List<String> names = List.of("", "LED", "nSAFETY_RESET_INT", "NC", "NC");

  @Override
  public int open(String path) throws ErrnoException {
    require(path.equals("/dev/gpiochip2"), 2);
    require(openErrno == 0, openErrno);
    openFds.add(CHIP_FD);
    return CHIP_FD;
  }

  @Override
  public void ioctl(int fd, long request, ByteBuffer given) throws ErrnoException {
    byte[] bytes = given.array();
    assertThat(openFds).contains(fd);
    assertThat((request >> 8) & 0xFF).as("type").isEqualTo(0xB4);
    assertThat(bytes).hasSize((int) (request >> 16) & 0x3FFF);
    ByteBuffer struct = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    int number = (int) request & 0xFF;
    require(number == 0x01 || knowsVersion2, 22);
    assertThat(fd).isEqualTo(number == 0x0F ? LINE_FD : CHIP_FD);
    switch (number) {
      case 0x01 -> struct.put(name("gpiochip2")).put(name("fake")).putInt(names.size());
      case 0x05 -> describeLine(struct);
      case 0x07 -> requestLine(struct);
      case 0x0F -> setValues(struct);
      default -> require(false, 22);
    }
  }

  private void describeLine(ByteBuffer struct) throws ErrnoException {
    zeros(struct, 2 * 32);
    int offset = struct.getInt();
    zeros(struct, struct.remaining());
    require(offset < names.size(), 22);
    struct.rewind().put(name(names.get(offset))).put(name(holders.getOrDefault(offset, "")));
  }

  private void requestLine(ByteBuffer struct) throws ErrnoException {
    int offset = struct.getInt();
    zeros(struct, 63 * 4);
    assertThat(take(struct, 32)).isEqualTo(name("evse2mqtt"));
    assertThat(struct.getLong()).as("flags: output only").isEqualTo(8);
    assertThat(struct.getInt()).as("attributes").isOne();
    zeros(struct, 5 * 4);
    assertThat(struct.getInt()).as("attribute: output values").isEqualTo(2);
    zeros(struct, 4);
    long high = struct.getLong() & struct.getLong() & 1;
    zeros(struct, 9 * 24);
    assertThat(struct.getInt()).as("lines").isOne();
    zeros(struct, 6 * 4);
    require(offset < names.size(), 22);
    require(!holders.containsKey(offset) && !openFds.contains(LINE_FD), 16);
    struct.putInt(LINE_FD);
    openFds.add(LINE_FD);
    events.add("take " + offset + (high == 1 ? " high" : " low"));
  }

  private void setValues(ByteBuffer struct) throws ErrnoException {
    if (failingWrites > 0) {
      failingWrites--;
      require(false, 5);
    }
    long bits = struct.getLong();
    assertThat(struct.getLong()).as("mask").isOne();
    events.add((bits & 1) == 1 ? "high" : "low");
  }

  @Override
  public void close(int fd) {
    assertThat(openFds.remove(fd)).isTrue();
    if (fd == LINE_FD) {
      events.add("give up");
    }
  }

  private static void zeros(ByteBuffer struct, int count) {
    assertThat(take(struct, count)).containsOnly(0);
  }

  private static byte[] take(ByteBuffer struct, int count) {
    var bytes = new byte[count];
    struct.get(bytes);
    return bytes;
  }

  private static byte[] name(String text) {
    return Arrays.copyOf(text.getBytes(UTF_8), 32);
  }

  private static void require(boolean condition, int errno) throws ErrnoException {
    if (!condition) {
      throw new ErrnoException(errno, "errno " + errno);
    }
  }
}
