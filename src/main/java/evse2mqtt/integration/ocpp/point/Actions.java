package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Violation;
import evse2mqtt.integration.ocpp.json.Violation.Code;
import evse2mqtt.integration.ocpp.rpc.Rpc;
import java.util.Set;
import java.util.function.Consumer;

/** The table of the backend's calls. */
record Actions(
    Registration registration,
    Station station,
    Configuration keys,
    LocalList list,
    Access access,
    SmartCharging smart,
    Triggers triggers,
    Unlocking unlocking,
    Resetting resetting)
    implements Rpc.Callee {
  /** Of the other feature profiles, and of the security extension. */
  private static final Set<String> NOT_SUPPORTED =
      Set.of(
          "ReserveNow",
          "CancelReservation",
          "GetDiagnostics",
          "UpdateFirmware",
          "CertificateSigned",
          "DeleteCertificate",
          "ExtendedTriggerMessage",
          "GetInstalledCertificateIds",
          "GetLog",
          "InstallCertificate",
          "SignedUpdateFirmware");

  @Override
  public boolean isDeaf() {
    return registration.isRejected();
  }

  @Override
  public void called(String action, Fields request, Consumer<JsonObject> answer) {
    Consumer<String> status = word -> answer.accept(object("status", word));
    switch (action) {
      case "GetConfiguration" -> answer.accept(keys.report(request));
      case "GetLocalListVersion" -> answer.accept(object("listVersion", list.version()));
      case "GetCompositeSchedule" -> answer.accept(smart.composite(request));
      case "UnlockConnector" -> unlocking.unlock(request, status);
      default -> status.accept(statusOf(action, request));
    }
  }

  private String statusOf(String action, Fields request) {
    return switch (action) {
      case "ChangeAvailability" -> station.changeAvailability(request);
      case "ChangeConfiguration" -> keys.change(request);
      case "RemoteStartTransaction" ->
          word(registration.isAccepted() && access.remoteStart(request));
      case "RemoteStopTransaction" -> word(registration.isAccepted() && access.remoteStop(request));
      case "Reset" -> word(resetting.begin(request));
      case "SendLocalList" -> list.update(request);
      case "SetChargingProfile" -> smart.set(request);
      case "ClearChargingProfile" -> smart.clear(request);
      case "TriggerMessage" -> triggers.trigger(request);
      // The cache is optional, and we have none.
      case "ClearCache" -> "Rejected";
      case "DataTransfer" -> "UnknownVendorId";
      default ->
          throw NOT_SUPPORTED.contains(action)
              ? new Violation(Code.NOT_SUPPORTED, action + " is not supported.")
              : new Violation(Code.NOT_IMPLEMENTED, "The action is unknown.");
    };
  }

  private static String word(boolean accepted) {
    return accepted ? "Accepted" : "Rejected";
  }
}
