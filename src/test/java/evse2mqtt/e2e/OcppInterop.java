package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.interop.ForeignProgram;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The jar twice over, as bridge and as charge point, between Mosquitto and a foreign backend. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OcppInterop {
  private static final String GARAGE = "evse2mqtt/garage/";
  private static final Deque<AutoCloseable> RUNNING = new ArrayDeque<>();

  @TempDir private static Path home;
  private static SecuredBroker broker;
  private static Account driver;
  private static OcppBackend backend;
  private static OcppBackend secure;
  private static Program remote;
  private static String sharedFile;

  private static <T extends AutoCloseable> T kept(T running) {
    RUNNING.push(running);
    return running;
  }

  @BeforeAll
  static void start() throws Exception {
    broker = kept(new SecuredBroker(home));
    broker.add("evse2mqtt", "bridge", "bridge");
    broker.add("evse2mqtt", "ocpp", "ocpp");
    broker.start();
    driver = kept(broker.login(SecuredBroker.WITNESS));
    backend = kept(new OcppBackend());
    sharedFile =
        Program.configuration(
            home.resolve("site"),
            """
            mqtt: {url: 'mqtt://127.0.0.1:%d', username: bridge, password: %s}
            evses:
              garage: {board: yeti, link: sim, max_current_a: 16, cable_current_a: 16, authorization: required}
              yard: {board: yeti, link: sim, max_current_a: 16}
            ocpp:
              url: ws://127.0.0.1:%d/ocpp/
              charge_point_id: CP1
              password: '%s'
              connectors: [garage]
              mqtt_username: ocpp
              mqtt_password: %s
            """
                .formatted(
                    broker.port,
                    broker.password("bridge"),
                    backend.port,
                    OcppBackend.PASSWORD,
                    broker.password("ocpp")));
    kept(Program.jar("run", "--config", sharedFile));

    // It spends its time waiting between attempts, so it does that beside the other test.
    String authority = home.resolve("evse2mqtt/ca").toString();
    String signed = "-CA " + authority + ".pem -CAkey " + authority + ".key";
    secure =
        kept(
            new OcppBackend(
                identity("localhost", ""),
                identity("other.example", signed),
                identity("localhost", signed)));
    remote = remote("far", OcppBackend.PASSWORD);
  }

  @AfterAll
  static void stop() throws Exception {
    while (!RUNNING.isEmpty()) {
      RUNNING.pop().close();
    }
  }

  private static Path identity(String name, String signer) throws Exception {
    Path pem = Files.createTempFile(home, name, ".pem");
    ForeignProgram.run(
        "sh",
        "-c",
        "openssl req -config /dev/null -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes"
            + " -subj /CN=$1 -addext subjectAltName=DNS:$1 $2 -keyout $0.key -out $0 && cat $0.key"
            + " >>$0",
        pem.toString(),
        name,
        signer);
    return pem;
  }

  /** As on another computer: with no boards, and with TLS to the backend. */
  private static Program remote(String directory, String password) throws IOException {
    String yaml =
        """
        mqtt: {url: 'mqtt://127.0.0.1:%d', username: ocpp, password: %s}
        ocpp: {url: 'wss://localhost:%d', charge_point_id: CP=2, password: '%s', ca_file: '%s', connectors: [yard]}
        """
            .formatted(
                broker.port, broker.password("ocpp"), secure.port, password, broker.authority());
    return kept(
        Program.jar("ocpp", "--config", Program.configuration(home.resolve(directory), yaml)));
  }

  private static void act(String path, String payload) throws Exception {
    driver.publish(GARAGE + path, payload, false);
  }

  private static double latest(String topic, Function<JsonObject, JsonElement> value) {
    List<String> all = driver.payloads(GARAGE + topic);
    return value.apply(Json.object(all.get(all.size() - 1))).getAsDouble();
  }

  private static void awaitDrawn(double amperes) {
    Program.patiently()
        .untilAsserted(
            () ->
                assertThat(latest("telemetry", t -> t.getAsJsonArray("currents_a").get(0)))
                    .isCloseTo(amperes, within(0.5)));
  }

  private static void awaitMoreEnergy(double wh) {
    double from = latest("telemetry", t -> t.get("energy_wh"));
    Program.patiently().until(() -> latest("telemetry", t -> t.get("energy_wh")) > from + wh);
  }

  private static void unplug() throws Exception {
    act("sim/unplug", "PRESS");
    driver.awaitLast(GARAGE + "session", "'stop_reason':'unplugged'");
  }

  @Test
  @Order(1)
  void aStrictBackendSeesAWholeDay() throws Exception {
    Program point = kept(Program.jar("ocpp", "--config", sharedFile));
    backend.await("'connectorId':1,'status':'Available'");
    assertThat(backend.printed("connected").get(0).toString()).contains("/ocpp CP1");
    backend.order("ChangeConfiguration {'key': 'MeterValueSampleInterval', 'value': '1'}");

    aCardIsRefusedAndAnotherStarts(point);
    aProfileTakesEffect();
    point = anOutageInMidCharge(point);
    aRemoteStartEndsInAFault();
    theOtherCallsAreAnswered();

    assertThat(backend.printed("violation")).isEmpty();
    assertThat(point.terminate()).isZero();
    assertThat(point.lines()).noneMatch(line -> line.contains(OcppBackend.PASSWORD));
  }

  private void aCardIsRefusedAndAnotherStarts(Program point) throws Exception {
    act("sim/plug", "ordinary");
    backend.await("'status':'Preparing'");
    act("command/present_token", "STOLEN");
    point.awaitOutput("refused as Blocked");
    assertThat(backend.heard("Authorize")).singleElement().asString().contains("STOLEN");

    act("command/present_token", "CARD");
    backend.await("'status':'Charging'");
    assertThat(backend.heard("StartTransaction")).singleElement().asString().contains("CARD");
    awaitDrawn(16);
  }

  private void aProfileTakesEffect() throws Exception {
    backend.order(
        "SetChargingProfile {'connectorId': 1, 'csChargingProfiles': {'chargingProfileId': 1,"
            + " 'transactionId': 101, 'stackLevel': 0, 'chargingProfilePurpose': 'TxProfile',"
            + " 'chargingProfileKind': 'Relative', 'chargingSchedule': {'chargingRateUnit': 'A',"
            + " 'chargingSchedulePeriod': [{'startPeriod': 0, 'limit': 9.5}]}}}");
    awaitDrawn(9.5);
    driver.awaitLast(GARAGE + "state", "'limited_by':'ocpp'");
    assertThat(backend.tell("GetCompositeSchedule {'connectorId': 1, 'duration': 60}").toString())
        .contains("\"limit\":9.5");
  }

  /** First the backend goes, then this process, and a second car comes and goes meanwhile. */
  private Program anOutageInMidCharge(Program point) throws Exception {
    backend.tell("down");
    Instant down = Instant.now();
    Path readings = home.resolve("site/data/ocpp/CP1/readings.json");
    Program.patiently()
        .until(() -> Files.exists(readings) && Files.readString(readings).contains("timestamp"));
    awaitMoreEnergy(1);
    point.kill();
    unplug();
    act("command/authorize", "MEANWHILE");
    act("sim/plug", "ordinary");
    awaitMoreEnergy(2);
    unplug();
    backend.tell("up");
    Program again = kept(Program.jar("ocpp", "--config", sharedFile));
    backend.await("'heard':'StopTransaction','transactionId':102");

    List<JsonObject> sessions =
        driver.payloads(GARAGE + "event").stream()
            .filter(event -> event.contains("session_ended"))
            .map(Json::object)
            .toList();
    for (int i = 0; i < 2; i++) {
      JsonObject start = backend.heard("StartTransaction").get(i);
      JsonObject stop = backend.heard("StopTransaction").get(i);
      assertThat(start.get("idTag")).isEqualTo(sessions.get(i).get("token"));
      assertThat(start.get("meterStart").getAsLong())
          .isEqualTo(Math.round(sessions.get(i).get("meter_start_wh").getAsDouble()));
      assertThat(stop.get("meterStop").getAsLong())
          .isEqualTo(Math.round(sessions.get(i).get("meter_stop_wh").getAsDouble()))
          .isGreaterThan(start.get("meterStart").getAsLong());
      assertThat(stop.get("transactionId").getAsInt()).isEqualTo(101 + i);
    }
    assertThat(backend.heard("MeterValues"))
        .map(
            call ->
                call.getAsJsonArray("meterValue")
                    .get(0)
                    .getAsJsonObject()
                    .get("timestamp")
                    .getAsString())
        .anyMatch(time -> Instant.parse(time).isAfter(down));
    return again;
  }

  private void aRemoteStartEndsInAFault() throws Exception {
    backend.await("'connectorId':1,'status':'Available'", 2);
    backend.order("RemoteStartTransaction {'connectorId': 1, 'idTag': 'APP'}");
    act("sim/plug", "ordinary");
    backend.await("'heard':'StartTransaction','connectorId':1,'idTag':'APP'");
    awaitDrawn(16);

    act("sim/fault", "rcd");
    backend.await("'status':'Faulted','errorCode':'GroundFailure'");
    backend.order("RemoteStopTransaction {'transactionId': 103}");
    assertThat(
            backend
                .await("'heard':'StopTransaction','transactionId':103")
                .get("reason")
                .getAsString())
        .isEqualTo("Remote");
  }

  private void theOtherCallsAreAnswered() throws Exception {
    assertThat(backend.status("UnlockConnector {'connectorId': 1}")).isEqualTo("Unlocked");
    assertThat(backend.status("ClearCache {}")).isEqualTo("Rejected");
    assertThat(backend.status("DataTransfer {'vendorId': 'x'}")).isEqualTo("UnknownVendorId");
    assertThat(backend.status("ClearChargingProfile {'id': 1}")).isEqualTo("Unknown");
    assertThat(backend.status("CancelReservation {'reservationId': 1}")).contains("NotSupported");
    assertThat(backend.tell("GetConfiguration {}").toString())
        .contains("\"SecurityProfile\",\"readonly\":true,\"value\":\"1\"");
    backend.order(
        "SendLocalList {'listVersion': 2, 'updateType': 'Full', 'localAuthorizationList':"
            + " [{'idTag': 'CARD', 'idTagInfo': {'status': 'Accepted'}}]}");
    assertThat(backend.tell("GetLocalListVersion {}").get("listVersion").getAsInt()).isEqualTo(2);
    backend.order("TriggerMessage {'requestedMessage': 'Heartbeat'}");
    backend.await("'heard':'Heartbeat'");
    backend.order("ChangeAvailability {'connectorId': 1, 'type': 'Inoperative'}");
    driver.awaitLast(GARAGE + "state", "'available':false");
    backend.order("Reset {'type': 'Hard'}");
    backend.await("'heard':'BootNotification'", 3);
    driver.awaitLast(GARAGE + "result", "'command':'reset'");
  }

  @Test
  @Order(2)
  void overTlsOnlyTheRightCertificateAndPasswordWillDo() throws Exception {
    secure.await("'connectorId':1,'status':'Available'");
    assertThat(remote.lines().stream().filter(line -> line.contains("wss://")))
        .satisfiesExactly(
            stranger -> assertThat(stranger).contains("TLS failed", "PKIX"),
            misnamed -> assertThat(misnamed).contains("TLS failed", "matching localhost"),
            good -> assertThat(good).contains("Connected to"));
    assertThat(secure.tell("GetConfiguration {'key': ['SecurityProfile']}").toString())
        .contains("\"2\"");

    remote("wrong", "guess").awaitOutput("HTTP status 401");
    assertThat(secure.printed("connected")).singleElement().asString().contains("CP=2");
    assertThat(secure.printed("violation")).isEmpty();

    Program twin = remote("far", OcppBackend.PASSWORD);
    assertThat(twin.exitStatus()).isEqualTo(1);
    twin.awaitOutput("Another process is using");
  }
}
