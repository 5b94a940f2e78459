package evse2mqtt.integration.ocpp;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.interop.ForeignProgram;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds all that is sent in the stories on a fake clock against the official schemas. */
class SchemasInterop {
  @Test
  void everyKindOfMessageAndAnswerIsValid(@TempDir Path directory) throws Exception {
    var sent = new TreeSet<String>();
    ScriptedBackend.witness = (schema, payload) -> sent.add(schema + " " + payload);
    for (Object stories :
        List.of(
            new CoreTest(),
            new AccessTest(),
            new BillingTest(),
            new MeteringTest(),
            new SmartChargingTest())) {
      for (Method story : stories.getClass().getDeclaredMethods()) {
        if (story.isAnnotationPresent(Test.class)) {
          story.invoke(stories);
        }
      }
    }
    assertThat(sent.stream().map(line -> line.split(" ")[0]).distinct())
        .containsExactlyInAnyOrder(
            """
            Authorize.req BootNotification.req Heartbeat.req MeterValues.req StartTransaction.req
            StatusNotification.req StopTransaction.req ChangeAvailability.conf ClearCache.conf
            ChangeConfiguration.conf ClearChargingProfile.conf DataTransfer.conf Reset.conf
            GetCompositeSchedule.conf GetConfiguration.conf GetLocalListVersion.conf
            RemoteStartTransaction.conf RemoteStopTransaction.conf SendLocalList.conf
            SetChargingProfile.conf TriggerMessage.conf UnlockConnector.conf\
            """
                .split("\\s"));

    String planted = "Reset.conf {\"status\":\"Perhaps\"}";
    sent.add(planted);
    Path file = Files.write(directory.resolve("sent"), sent);
    assertThat(ForeignProgram.run("node", "src/test/node/ocpp-schemas.js", file.toString()))
        .singleElement()
        .asString()
        .startsWith(planted);
  }
}
