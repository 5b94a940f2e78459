package evse2mqtt.integration.ocpp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.BrokerUrl;
import evse2mqtt.config.MqttConfig;
import evse2mqtt.config.OcppConfig;
import evse2mqtt.fuzz.FuzzTarget;
import evse2mqtt.fuzz.Oracles;
import evse2mqtt.fuzz.Samples;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Violation;
import evse2mqtt.integration.ocpp.point.ChargePoint;
import evse2mqtt.integration.ocpp.rpc.Rpc;
import evse2mqtt.mqtt.Json;
import evse2mqtt.store.TestDocuments;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lines for a charge point that has booted. Each is one of its files or an EVSE's topic, a space
 * and the content; or else a frame from the backend, in which $ stands for the id of the open call.
 * All that it sends must be JSON, and all that it stores must open again.
 */
public final class OcppFuzzTarget implements FuzzTarget {
  private static final List<String> FILES =
      List.of(
          "billing", "configuration", "connectors", "grants", "local-list", "profiles", "readings");
  private static final List<String> TOPICS =
      List.of("info", "state", "telemetry", "session", "event", "result");
  private static final String AT = "'2026-01-01T00:00:00Z'";
  private static final String IDLE =
      "state {'status':'available','available':true,'authorized':false,'at':%s}".formatted(AT);
  private static final String OPENING =
      """
      info {'commands':['authorize','set_current','stop','unlock','reset'],'max_current_a':16}
      %s
      result {'id':'ocpp-r-1','outcome':'applied','message':'','effective':{'more':false}}
      [3,'$',{'status':'Accepted','interval':300,'currentTime':%s}]
      [3,'$',{}]
      [3,'$',{}]\
      """
          .formatted(IDLE, AT);
  private static final String PROFILE =
      """
      {'chargingProfileId':1,'stackLevel':0,'chargingProfilePurpose':'TxProfile',\
      'chargingProfileKind':'Recurring','recurrencyKind':'Daily','validTo':'9999-12-31T23:00:00-00:30',\
      'chargingSchedule':{'duration':90,'startSchedule':%s,'chargingRateUnit':'W',\
      'chargingSchedulePeriod':[{'startPeriod':0,'limit':7000.5,'numberPhases':1}]}}\
      """
          .formatted(AT);
  private static final String SESSION =
      """
      session {'id':'garage-1','token':'A','started_at':%1$s,'meter_start_wh':1}
      state {'status':'charging','available':true,'authorized':true,'session_id':'garage-1',\
      'phases':3,'offered_current_a':6,'limits':[{'source':'ocpp','lapsed':false}],'at':%1$s}
      telemetry {'energy_wh':2,'currents_a':[1,null,3],'temperatures_c':{'a':20}}
      [3,'$',{'transactionId':1,'idTagInfo':{'status':'Accepted','parentIdTag':'P'}}]
      """
          .formatted(AT);

  /** Not read from YAML, since the fuzzer would take seconds to instrument that reader. */
  private final OcppConfig config =
      new OcppConfig(
          URI.create("ws://localhost/ocpp"),
          "CP1",
          null,
          null,
          "vendor",
          "model",
          List.of("garage"),
          "free",
          null,
          new MqttConfig(
              BrokerUrl.loopback(BrokerUrl.DEFAULT_PORT), false, "base", null, null, null),
          Path.of(""));

  private Moment now;
  private String openCall;

  @Override
  public List<byte[]> seeds() throws IOException {
    String card = "event {'type':'token_presented','seq':1,'token':'B','at':%s}\n".formatted(AT);
    Stream<String> stories =
        Stream.of(
            card + "[3,'$',{'idTagInfo':{'status':'Accepted'}}]",
            card + "[4,'$','InternalError','',{}]",
            call("RemoteStartTransaction", "'idTag':'A','chargingProfile':" + PROFILE) + SESSION,
            SESSION + call("RemoteStopTransaction", "'transactionId':1"),
            SESSION
                + call("SetChargingProfile", "'connectorId':1,'csChargingProfiles':" + PROFILE)
                + call("GetCompositeSchedule", "'connectorId':0,'duration':200000")
                + call("ClearChargingProfile", "'stackLevel':1,'connectorId':1"),
            SESSION + call("TriggerMessage", "'requestedMessage':'MeterValues'"),
            call("ChangeConfiguration", "'key':'StopTxnSampledData','value':'Voltage.L1,SoC'")
                + call("GetConfiguration", "'key':['HeartbeatInterval']"),
            call("ChangeAvailability", "'connectorId':0,'type':'Inoperative'"),
            call("UnlockConnector", "'connectorId':1") + call("Reset", "'type':'Hard'"),
            call(
                "SendLocalList",
                "'listVersion':1,'updateType':'Full','localAuthorizationList':[{'idTag':'\\u0041',"
                    + "'idTagInfo':{'status':'Accepted','expiryDate':%s}}]".formatted(AT)));
    Stream<String> files =
        Samples.filesIn("src/test/resources/store/ocpp-format-1").stream()
            .map(file -> Json.object(new String(file, UTF_8)).get("data"))
            .flatMap(data -> FILES.stream().map(name -> name + " " + data));
    return Stream.concat(stories, files).map(seed -> quoted(seed).getBytes(UTF_8)).toList();
  }

  private static String call(String action, String keys) {
    return "[2,'1','" + action + "',{" + keys + "}]\n";
  }

  private static String quoted(String text) {
    return text.replace('\'', '"');
  }

  @Override
  public void take(byte[] input) throws IOException {
    now = new Moment(0, Instant.parse("2026-01-01T00:00:00Z"));
    openCall = "";
    List<String> lines = new String(input, UTF_8).lines().toList();
    var disk = new TestDocuments();
    for (String line : lines) {
      store(line.split(" ", 2), disk);
    }
    ChargePoint point = start(disk);
    List<String> setAside = damaged(disk);
    point.backendOpened();
    point.fromBroker("base/bridge/availability", "online", true);
    Stream.concat(quoted(OPENING).lines(), lines.stream()).forEach(line -> tell(point, line));
    now = now.plus(Duration.ofSeconds(31));
    point.step();
    point.finish();

    start(disk);
    Oracles.require(damaged(disk).equals(setAside), "what was written is damaged");
  }

  private static void store(String[] words, TestDocuments disk) throws IOException {
    try {
      if (words.length == 2 && FILES.contains(words[0])) {
        disk.open().write(words[0], Fields.of(Fields.parse(words[1])).json());
      }
    } catch (Violation e) {
      disk.overwrite(words[0] + ".json", "x" + words[1]);
    }
  }

  private static List<String> damaged(TestDocuments disk) {
    return FILES.stream().map(name -> disk.read(name + ".json.damaged")).toList();
  }

  private void tell(ChargePoint point, String line) {
    String[] words = line.split(" ", 2);
    if (words.length == 2 && TOPICS.contains(words[0])) {
      point.fromBroker("base/garage/" + words[0], words[1], false);
    } else {
      point.fromBackend(line.replace("$", openCall));
    }
  }

  private ChargePoint start(TestDocuments disk) throws IOException {
    var backend =
        new Rpc.Line() {
          @Override
          public void send(String text) {
            Oracles.requireJson(text);
            if (text.startsWith("[2,")) {
              openCall = JsonParser.parseString(text).getAsJsonArray().get(1).getAsString();
            }
          }

          @Override
          public void hangUp() {}
        };
    var point =
        new ChargePoint(
            new ChargePoint.Setup(config, "1.0", "r"),
            backend,
            (topic, payload) -> Oracles.requireJson(payload),
            disk.open(),
            () -> now);
    point.start();
    return point;
  }
}
