package evse2mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.link.can.CanAddress;
import evse2mqtt.link.reset.ResetLine;
import evse2mqtt.link.reset.ResetWiring;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel treats two claims of one process as it does those of two. */
@EnabledOnOs(OS.LINUX)
class LinkClaimTest {
  private static final String REFUSAL = "in use by another evse2mqtt";

  @TempDir private Path directory;

  private static LinkClaim claim(Object link) throws IOException {
    return LinkClaim.take(LinkAddress.parse(link.toString()));
  }

  private static void assertHeld(Object link) {
    assertThatThrownBy(() -> claim(link)).hasMessageStartingWith(link + " is " + REFUSAL);
  }

  /** Gets as far as the opener, or fails with the claim's refusal. */
  private static void assertMayOpen(LinkClaim claim) {
    assertThatThrownBy(
            claim.guard(
                    () -> {
                      throw new IOException("opened");
                    })
                ::open)
        .hasMessage("opened");
  }

  @Test
  void aDeviceIsHeldUnderAllItsNamesUntilItIsGivenUp() throws IOException {
    try (var terminal = PseudoTerminal.create();
        var other = PseudoTerminal.create()) {
      Path alias = Files.createSymbolicLink(directory.resolve("alias"), terminal.device());
      try (var first = claim(terminal.device())) {
        assertHeld(terminal.device());
        assertHeld(alias);
        assertHeld("slcan:" + alias);
        claim(other.device()).close();
      }
      claim(alias).close();
    }
  }

  @Test
  void anAbsentDeviceIsHeldByItsPath() throws IOException {
    try (var first = claim(directory.resolve("tty"))) {
      assertHeld(directory.resolve("./tty"));
      assertMayOpen(first);
    }
  }

  @Test
  void aClaimFollowsItsNameToAnotherDeviceAndFreesTheOldOne() throws IOException {
    Path name = directory.resolve("tty");
    try (var before = PseudoTerminal.create();
        var after = PseudoTerminal.create();
        var claim = claim(Files.createSymbolicLink(name, before.device()))) {
      Files.delete(name);
      Files.createSymbolicLink(name, after.device());

      assertMayOpen(claim);

      assertHeld(after.device());
      claim(before.device()).close();
    }
  }

  @Test
  void aDeviceThatTurnsUpInOtherHandsIsNeitherOpenedNorReset() throws IOException {
    Path name = directory.resolve("tty");
    Path pulsed = directory.resolve("pulsed");
    try (var terminal = PseudoTerminal.create();
        var waiting = claim(name);
        ResetLine line =
            waiting.guard(new ResetWiring.Program(List.of("touch", pulsed.toString())).open())) {
      try (var holder = claim(terminal.device())) {
        Files.createSymbolicLink(name, terminal.device());

        assertThatThrownBy(waiting.guard(() -> terminal)::open).hasMessageContaining(REFUSAL);
        assertThatThrownBy(line::pulse).hasMessageContaining(REFUSAL);
        assertThat(pulsed).doesNotExist();
      }
      assertMayOpen(waiting);
      line.pulse();
      assertThat(pulsed).exists();
    }
  }

  @Test
  void aHostIsHeldByNameAndByAddressAndARefusalHoldsNothing() throws IOException {
    try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int port = server.getLocalPort();
      try (var first = claim("tcp://LocalHost:" + port)) {
        assertHeld("tcp://localhost:" + port);
        assertHeld("tcp://127.0.0.1:" + port);
        claim("tcp://127.0.0.2:" + port).close();
      }
      claim("tcp://localhost:" + port).close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"socketcan:", "socketcand://127.0.0.1/"})
  void bridgesShareABusButNotAPistol(String scheme) throws IOException {
    CanAddress bus = CanAddress.parse(scheme + "test" + ProcessHandle.current().pid());
    try (var first = LinkClaim.take(bus, 1);
        var second = LinkClaim.take(bus, 2)) {
      assertThatThrownBy(() -> LinkClaim.take(bus, 2))
          .hasMessageStartingWith("Pistol 2 on " + bus + " is " + REFUSAL);
    }
  }

  @Test
  void everyNameCanBeLocked() {
    for (int i = 0; i < 2000; i++) {
      try (HostLock lock =
          HostLock.tryTake(ProcessHandle.current().pid() + " link " + i).orElse(null)) {
        assertThat(lock).as("The lock on name " + i).isNotNull();
      }
    }
  }

  @Test
  void anotherProgramOnTheLockPortIsNotTakenForABridge() throws IOException {
    try (var server = new DatagramSocket(0)) {
      assertThat(HostLock.tryTake("any", server.getLocalPort())).isPresent();
    }
  }
}
