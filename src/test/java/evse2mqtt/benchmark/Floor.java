package evse2mqtt.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fazecast.jSerialComm.SerialPort;
import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import io.reactivex.schedulers.Schedulers;
import java.util.Arrays;

/**
 * The least that joins a serial port to MQTT with the bridge's libraries: no decoding, no logic.
 */
final class Floor {
  private Floor() {}

  /** The arguments are the device, the broker's port and the base topic. */
  public static void main(String[] arguments) {
    SerialPort port = SerialPort.getCommPort(arguments[0]);
    port.setBaudRate(115_200);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 200, 0);
    port.openPort(0);
    Mqtt5AsyncClient client = connect(Integer.parseInt(arguments[1]));
    String base = arguments[2];
    client
        .subscribeWith()
        .topicFilter(base + "/to_board")
        .qos(MqttQos.AT_LEAST_ONCE)
        .callback(
            message -> {
              byte[] bytes = message.getPayloadAsBytes();
              port.writeBytes(bytes, bytes.length);
            })
        .send()
        .join();
    publish(client, base + "/state", "online".getBytes(UTF_8));
    var buffer = new byte[512];
    for (int count = 0; count >= 0; count = port.readBytes(buffer, buffer.length)) {
      if (count > 0) {
        publish(client, base + "/from_board", Arrays.copyOf(buffer, count));
      }
    }
  }

  static Mqtt5AsyncClient connect(int port) {
    Mqtt5AsyncClient client =
        MqttClient.builder()
            .useMqttVersion5()
            .executorConfig()
            .nettyThreads(1)
            .applicationScheduler(Schedulers.from(Runnable::run))
            .applyExecutorConfig()
            .serverHost("127.0.0.1")
            .serverPort(port)
            .buildAsync();
    client.connect().join();
    return client;
  }

  private static void publish(Mqtt5AsyncClient client, String topic, byte[] payload) {
    client.publishWith().topic(topic).qos(MqttQos.AT_LEAST_ONCE).payload(payload).send();
  }
}
