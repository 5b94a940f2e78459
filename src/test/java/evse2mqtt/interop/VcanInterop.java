package evse2mqtt.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The built jar against a real kernel and can-utils. One boot serves the whole story. */
class VcanInterop {
  @Test
  void socketCanWorksUnderDebiansKernel() throws Exception {
    assertThat(
            ForeignProgram.run(
                "src/test/vm/run",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                "target/evse2mqtt.jar:target/test-classes",
                VcanStory.class.getName()))
        .endsWith(VcanStory.THE_END);
  }
}
