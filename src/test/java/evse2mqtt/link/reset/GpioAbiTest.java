package evse2mqtt.link.reset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The C compiler and the kernel's header are the judge of every number in {@link GpioAbi}. */
class GpioAbiTest {
  private static final String HEADERS =
      """
      #include <errno.h>
      #include <fcntl.h>
      #include <stddef.h>
      #include <stdio.h>
      #include <linux/gpio.h>
      """;

  /** Each constant under our name. Those of errno.h have that name already. */
  private static final String MEANINGS =
      """
      #define NAME_SIZE GPIO_MAX_NAME_SIZE
      #define CHIP_INFO_SIZE sizeof(struct gpiochip_info)
      #define CHIP_INFO_LINES offsetof(struct gpiochip_info, lines)
      #define LINE_INFO_SIZE sizeof(struct gpio_v2_line_info)
      #define LINE_INFO_NAME offsetof(struct gpio_v2_line_info, name)
      #define LINE_INFO_CONSUMER offsetof(struct gpio_v2_line_info, consumer)
      #define LINE_INFO_OFFSET offsetof(struct gpio_v2_line_info, offset)
      #define REQUEST_SIZE sizeof(struct gpio_v2_line_request)
      #define IN_REQUEST(field) offsetof(struct gpio_v2_line_request, field)
      #define REQUEST_OFFSETS IN_REQUEST(offsets)
      #define REQUEST_CONSUMER IN_REQUEST(consumer)
      #define REQUEST_FLAGS IN_REQUEST(config.flags)
      #define REQUEST_NUM_ATTRS IN_REQUEST(config.num_attrs)
      #define REQUEST_ATTR_ID IN_REQUEST(config.attrs[0].attr.id)
      #define REQUEST_ATTR_VALUES IN_REQUEST(config.attrs[0].attr.values)
      #define REQUEST_ATTR_MASK IN_REQUEST(config.attrs[0].mask)
      #define REQUEST_NUM_LINES IN_REQUEST(num_lines)
      #define REQUEST_FD IN_REQUEST(fd)
      #define VALUES_SIZE sizeof(struct gpio_v2_line_values)
      #define VALUES_BITS offsetof(struct gpio_v2_line_values, bits)
      #define VALUES_MASK offsetof(struct gpio_v2_line_values, mask)
      #define FLAG_OUTPUT GPIO_V2_LINE_FLAG_OUTPUT
      #define ATTR_OUTPUT_VALUES GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES
      #define GET_CHIP_INFO GPIO_GET_CHIPINFO_IOCTL
      #define GET_LINE_INFO GPIO_V2_GET_LINEINFO_IOCTL
      #define GET_LINE GPIO_V2_GET_LINE_IOCTL
      #define SET_VALUES GPIO_V2_LINE_SET_VALUES_IOCTL
      #define O_RDWR_CLOEXEC (O_RDWR | O_CLOEXEC)
      #define SHOW(name) printf(#name " %llu\\n", (unsigned long long) (name));
      """;

  @TempDir private Path directory;

  private record Outcome(int status, String output) {}

  @Test
  void everyNumberIsTheHeaders() throws Exception {
    assumeTrue(
        compile("int main(void) { return GPIO_V2_LINES_MAX; }").status() == 0,
        "No <linux/gpio.h> with version 2 of the interface.");
    var ours = new ArrayList<String>();
    var names = new ArrayList<String>();
    for (Field field : GpioAbi.class.getDeclaredFields()) {
      if (!field.isSynthetic()) {
        names.add(field.getName());
        ours.add(field.getName() + " " + field.getLong(null));
      }
    }
    String shows = names.stream().map("SHOW(%s)"::formatted).collect(joining("\n"));

    Outcome compiled = compile(MEANINGS + "int main(void) {\n" + shows + "\nreturn 0; }");

    assertThat(compiled.status()).as(compiled.output()).isZero();
    assertThat(run(directory.resolve("abi").toString()).output().lines())
        .isNotEmpty()
        .containsExactlyElementsOf(ours);
  }

  private Outcome compile(String source) throws Exception {
    Files.writeString(directory.resolve("abi.c"), HEADERS + source + "\n");
    try {
      return run("cc", "-o", "abi", "abi.c");
    } catch (IOException e) {
      return abort("No C compiler named cc.");
    }
  }

  private Outcome run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), output);
  }
}
