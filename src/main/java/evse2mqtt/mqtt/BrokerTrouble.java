package evse2mqtt.mqtt;

import static java.util.Objects.requireNonNullElse;

import com.hivemq.client.mqtt.exceptions.MqttEncodeException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5DisconnectException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubAckException;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAckReasonCode;
import com.hivemq.client.mqtt.mqtt5.message.disconnect.Mqtt5DisconnectReasonCode;
import java.net.ConnectException;
import java.net.UnknownHostException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Turns the client library's exceptions into a cause and a remedy. */
final class BrokerTrouble {
  static final String NO_ANSWER = "it does not answer";

  private BrokerTrouble() {}

  /** A clause about "it", the broker, without a full stop. */
  static String explain(Throwable failure) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String known = known(cause);
      if (known != null) {
        return known;
      }
      root = cause;
    }
    return requireNonNullElse(root.getMessage(), root.getClass().getSimpleName())
        .replaceFirst("\\.$", "");
  }

  static boolean isUnreadableMessage(Throwable cause) {
    return cause instanceof Mqtt5DisconnectException end
        && (end.getMqttMessage().getReasonCode() == Mqtt5DisconnectReasonCode.TOPIC_NAME_INVALID
            || end.getMqttMessage().getReasonCode() == Mqtt5DisconnectReasonCode.MALFORMED_PACKET);
  }

  static boolean isTakeover(Throwable cause) {
    return cause instanceof Mqtt5DisconnectException end
        && end.getMqttMessage().getReasonCode() == Mqtt5DisconnectReasonCode.SESSION_TAKEN_OVER;
  }

  private static @Nullable String known(Throwable cause) {
    if (cause instanceof Mqtt5ConnAckException refusal) {
      Mqtt5ConnAckReasonCode code = refusal.getMqttMessage().getReasonCode();
      return "it refuses us (" + code + "). " + remedy(code);
    }
    if (isUnreadableMessage(cause)) {
      return "a message broke the protocol, perhaps by a wildcard in its response topic";
    }
    if (cause instanceof Mqtt5DisconnectException end) {
      return String.valueOf(end.getMessage()).contains("Timeout")
          ? NO_ANSWER
          : "the connection was ended (" + end.getMqttMessage().getReasonCode() + ")";
    }
    if (cause instanceof Mqtt5PubAckException refusal) {
      return "the broker says "
          + refusal.getMqttMessage().getReasonCode()
          + ". Check its access list";
    }
    if (cause instanceof MqttEncodeException) {
      return "it is larger than the broker allows. Raise its packet size limit";
    }
    if (cause instanceof SSLException) {
      return "TLS failed ("
          + cause.getMessage()
          + "). Check the CA, the client certificate and the host name";
    }
    if (cause instanceof UnknownHostException) {
      return "its host name is unknown. Check the URL";
    }
    return cause instanceof ConnectException
        ? "nothing accepts connections there. Start the broker, or check the URL"
        : null;
  }

  private static String remedy(Mqtt5ConnAckReasonCode code) {
    return switch (code) {
      case BAD_USER_NAME_OR_PASSWORD, NOT_AUTHORIZED -> "Check the user name and password";
      case QOS_NOT_SUPPORTED, RETAIN_NOT_SUPPORTED, UNSUPPORTED_PROTOCOL_VERSION ->
          "The broker must allow MQTT 5, QoS 1 and retained messages";
      default -> "See the broker's log";
    };
  }
}
