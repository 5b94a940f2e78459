package evse2mqtt.e2e;

import static evse2mqtt.e2e.SecuredBroker.WITNESS;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bridge, its site's broker and a central one, all set up as docs/broker.md says. */
class FleetInterop {
  private static final String BASE = "fleet/depot";
  private static final String UPLINK = BASE + "/bridge/uplink";
  private static final String GARAGE = BASE + "/garage/";

  @TempDir private static Path directory;
  @AutoClose private static SecuredBroker centre;
  @AutoClose private static SecuredBroker site;
  @AutoClose private static Relay line;
  @AutoClose private static Program bridge;
  private Account office;
  private Account atSite;

  @BeforeAll
  static void startAll() throws Exception {
    centre = new SecuredBroker(directory.resolve("centre"));
    centre.add(BASE, "depot", "site");
    centre.add("fleet/+", "office", "operator");
    centre.start();
    line = new Relay(centre.tlsPort).mend();

    site = new SecuredBroker(directory.resolve("site"));
    site.add(BASE, "bridge", "bridge");
    String address = "localhost:" + URI.create(line.url()).getPort();
    site.setup(
        centre.password("depot"), "-b", BASE, "uplink", address, "depot", centre.authority());
    site.start();

    bridge =
        Program.bridge(
            directory,
            """
            mqtt: {url: 'mqtts://localhost:%d', base_topic: %s, ca_file: %s, username: bridge, password: '%s'}
            evses: {garage: {board: yeti, link: sim, max_current_a: 16}}
            """
                .formatted(site.tlsPort, BASE, site.authority(), site.password("bridge")));
  }

  @BeforeEach
  void awaitTheSite() throws Exception {
    office = centre.login("office");
    atSite = site.login(WITNESS);
    office.awaitLast(UPLINK, "1");
    office.awaitLast(BASE + "/bridge/availability", "online");
    office.awaitLast(GARAGE + "state", "'status':'available'");
    awaitCommandsGetThrough();
  }

  @AfterEach
  void logOut() throws Exception {
    office.close();
    atSite.close();
  }

  /** Order is kept all the way, so whatever was sent earlier has been dealt with by then. */
  private void awaitCommandsGetThrough() {
    String id = UUID.randomUUID().toString();
    Program.patiently()
        .pollInterval(Duration.ofMillis(200))
        .untilAsserted(
            () -> {
              String payload = "{\"value\": 0, \"id\": \"" + id + "\"}";
              office.publish(GARAGE + "command/get_sessions/office", payload, false);
              assertThat(office.payloads(GARAGE + "result"))
                  .anyMatch(result -> result.contains(id));
            });
  }

  @Test
  void aCommandThroughTheCentreIsAnsweredToItsCaller() throws Exception {
    // A reload, as logrotate asks for, must not cost the uplink its rights.
    site.process().signal("HUP");
    site.process().awaitOutput("Reloading config");
    awaitCommandsGetThrough();
    Path password = Files.writeString(directory.resolve("password"), centre.password("office"));

    try (Program send =
        Program.jar(
            "send",
            "garage",
            "set_current/office",
            "10",
            "--broker=mqtts://localhost:" + centre.tlsPort,
            "--ca-file=" + centre.authority(),
            "--base-topic=" + BASE,
            "--username=office",
            "--password-file=" + password)) {
      assertThat(send.exitStatus()).as("%s", send.lines()).isZero();
    }

    office.awaitLast(GARAGE + "state", "'limited_by':'office'");
    assertThat(bridge.lines()).noneMatch(logged -> logged.contains("was not taken"));
  }

  @Test
  void commandsSentDuringAnOutageDoNotActAfterIt() throws Exception {
    line.cut();
    office.awaitLast(UPLINK, "0");
    office.publish(GARAGE + "command/set_enabled/office", "false", false);
    office.publish(GARAGE + "command/set_available/office", "false", true);

    line.mend();
    awaitCommandsGetThrough();

    assertThat(atSite.payloads(GARAGE + "result"))
        .filteredOn(result -> !result.contains("get_sessions"))
        .isNotEmpty()
        .allMatch(
            result ->
                result.contains("\"set_available\"") && result.contains("\"reason\":\"retained\""));
    assertThat(atSite.payloads(GARAGE + "state"))
        .allMatch(
            state -> state.contains("\"enabled\":true") && state.contains("\"available\":true"));
  }

  @Test
  void thePowerStageTheBoardAndTheSimulatorStayAtTheSite() throws Exception {
    try (Account atCentre = centre.login(WITNESS)) {
      atSite.publish(GARAGE + "power_stage/setpoint", "{}", false);
      atSite.publish(GARAGE + "board/heartbeat", "{}", false);
      atCentre.publish(GARAGE + "power_stage/feedback", "{}", false);
      atCentre.publish(GARAGE + "sim/plug", "", false);
      // Both directions have been gone through once each has heard something later.
      atCentre.publish(GARAGE + "command/release/last", "{\"id\": \"last\"}", false);
      atCentre.awaitLast(GARAGE + "result", "'id':'last'");
      atSite.awaitLast(GARAGE + "result", "'id':'last'");

      assertThat(atCentre.topics()).noneMatch(topic -> topic.matches(".*/(setpoint|board/.*)"));
      assertThat(atSite.topics()).noneMatch(topic -> topic.matches(".*/(feedback|sim/.*)"));
    }
  }
}
