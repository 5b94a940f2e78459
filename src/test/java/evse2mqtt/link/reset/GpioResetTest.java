package evse2mqtt.link.reset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pulse, the search for the line, and what is said when either fails. */
class GpioResetTest {
  private final FakeGpioKernel kernel = new FakeGpioKernel();
  private GpioReset.Sleeper whileLow = time -> {};

  private ResetLine line(String chip, String line) {
    return new GpioReset(
        new ResetWiring.Gpio(chip, line),
        kernel,
        time -> {
          if (kernel.events.lastIndexOf("low") > kernel.events.lastIndexOf("high")) {
            whileLow.sleep(time);
          }
          kernel.events.add(time.toMillis() + " ms");
        });
  }

  @ParameterizedTest
  @CsvSource({"gpiochip2, 2", "/dev/gpiochip2, nSAFETY_RESET_INT"})
  void theLineIsHeldFromTheFirstPulseUntilClosed(String chip, String name) throws IOException {
    ResetLine line = line(chip, name);
    assertThat(kernel.events).isEmpty();

    line.pulse();
    assertThat(kernel.events).containsExactly("take 2 high", "10 ms", "low", "10 ms", "high");

    kernel.events.clear();
    line.pulse();
    line.close();
    line.close();
    assertThat(kernel.events).containsExactly("10 ms", "low", "10 ms", "high", "give up");
    assertThatIOException().isThrownBy(line::pulse).withMessageContaining("closed");
    assertThat(kernel.openFds).isEmpty();
  }

  @Test
  void anInterruptLeavesTheLineHigh() {
    whileLow =
        time -> {
          throw new InterruptedException();
        };
    assertThatIOException()
        .isThrownBy(line("gpiochip2", "2")::pulse)
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(kernel.events).endsWith("low", "high");
  }

  @Test
  void aLineThatWillNotRiseIsTakenAnew() throws IOException {
    whileLow = time -> kernel.failingWrites = 1;
    line("gpiochip2", "2").pulse();
    assertThat(kernel.events).endsWith("low", "10 ms", "give up", "take 2 high");
  }

  @Test
  void aFailedPulseCanBeRepeated() throws IOException {
    ResetLine line = line("gpiochip2", "2");
    kernel.failingWrites = 1;
    assertThatIOException().isThrownBy(line::pulse).withMessageContaining("cannot be set low");
    assertThat(kernel.events).endsWith("take 2 high", "high");

    line.pulse();
    assertThat(kernel.events).endsWith("low", "10 ms", "high");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gpiochip9 | 2     | 0  | There is no GPIO chip /dev/gpiochip9
          gpiochip2 | 2     | 13 | the group gpio
          gpiochip2 | 2     | 19 | cannot be used (errno 19)
          gpiochip2 | 5     | 0  | has no line 5, only 0 to 4
          gpiochip2 | RESET | 0  | has no line named "RESET"
          gpiochip2 | ''    | 0  | has no line named ""
          gpiochip2 | NC    | 0  | Lines [3, 4] of /dev/gpiochip2 are all named "NC"
          gpiochip2 | LED   | 0  | line LED of gpiochip2 is held by "heartbeat"
          """)
  void aFailureNamesItsCauseAndTouchesNothing(String chip, String name, int errno, String cause) {
    kernel.openErrno = errno;
    kernel.holders.put(1, "heartbeat");
    assertThatIOException().isThrownBy(line(chip, name)::pulse).withMessageContaining(cause);
    assertThat(kernel.events).isEmpty();
    assertThat(kernel.openFds).isEmpty();
  }

  @Test
  void anOldKernelIsNamed() {
    kernel.knowsVersion2 = false;
    assertThatIOException().isThrownBy(line("gpiochip2", "2")::pulse).withMessageContaining("5.10");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theRealKernelsErrorsAreUnderstood(@TempDir Path directory) throws IOException {
    Path chip = directory.resolve("chip");
    try (ResetLine line = new ResetWiring.Gpio(chip.toString(), "0").open()) {
      assertThatIOException().isThrownBy(line::pulse).withMessageContaining("no GPIO chip");
      Files.createFile(chip);
      assertThatIOException().isThrownBy(line::pulse).withMessageContaining("is not a GPIO chip");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void whatTheRealKernelWritesComesBack(@TempDir Path directory) throws Exception {
    long fionread = 0x541B;
    var real = new LibcGpioKernel();
    int fd = real.open(Files.write(directory.resolve("file"), new byte[42]).toString());
    ByteBuffer unread = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.nativeOrder());
    real.ioctl(fd, fionread, unread);
    real.close(fd);
    assertThat(unread.getInt(0)).isEqualTo(42);
  }
}
