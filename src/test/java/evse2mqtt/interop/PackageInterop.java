package evse2mqtt.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

/** The package's life under the real dpkg, in a copy of this system that is then forgotten. */
class PackageInterop {
  @Test
  void itIsInstalledUsedUpgradedAndPurged() throws Exception {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can mount the copy");

    assertThat(ForeignProgram.run("src/test/deb/run")).endsWith("The package works.");
  }
}
