package evse2mqtt.link.can;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CanAddressTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "socketcan:can0",
        "slcan:/dev/serial/by-path/pci-0:1.0",
        "socketcand://gateway.example:4000/can1",
        "socketcand://[::1]:0/vcan0"
      })
  void anAddressPrintsAsItWasWritten(String text) {
    assertThat(CanAddress.parse(text)).hasToString(text);
  }

  @Test
  void thePortIsOptional() {
    assertThat(CanAddress.parse("socketcand://localhost/can0"))
        .isEqualTo(new CanAddress.Socketcand("localhost", 29536, "can0"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "can0",
        "/dev/ttyACM0",
        "socketcan:",
        "socketcan:sixteen-letters0",
        "slcan:ttyACM0",
        "socketcand://localhost",
        "socketcand://localhost:65536/can0",
        "socketcand://localhost/can0 >",
        "tcp://localhost:1"
      })
  void anythingElseIsToldTheThreeForms(String text) {
    assertThatThrownBy(() -> CanAddress.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("socketcan:", "slcan:", "socketcand://");
  }
}
