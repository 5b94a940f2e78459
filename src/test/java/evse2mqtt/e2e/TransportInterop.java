package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Passwords, TLS and WebSocket, against Mosquitto with certificates from OpenSSL. */
class TransportInterop {
  private static final String PASSWORD = "hunter2-ü";

  @TempDir private static Path keys;
  @TempDir private Path home;

  @BeforeAll
  static void makeCertificates() throws Exception {
    String key = "openssl req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256";
    String signed = " -CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE";
    Files.writeString(keys.resolve("password"), PASSWORD + "\n");
    String script =
        String.join(
            " && ",
            "cd '" + keys + "'",
            key + " -subj /CN=ca -keyout ca.key -out ca.pem",
            key + " -subj /CN=other -keyout other.key -out other.pem",
            key
                + signed
                + " -subj /CN=broker -addext subjectAltName=DNS:localhost -keyout broker.key -out"
                + " broker.pem",
            key + signed + " -subj /CN=bridge -keyout bridge.key -out bridge.pem",
            "(printf bridge:; cat password) > users",
            "mosquitto_passwd -U users");
    try (var shell = new Program(List.of("sh", "-c", script))) {
      assertThat(shell.exitStatus()).as("%s", shell.lines()).isZero();
    }
  }

  private static Program broker(String scheme, int port) throws IOException {
    String config =
        "listener " + port + " 127.0.0.1\nallow_anonymous false\npassword_file KEYS/users\n";
    if (scheme.startsWith("ws")) {
      config += "protocol websockets\nsocket_domain ipv4\n";
    }
    if (scheme.equals("mqtts") || scheme.equals("wss")) {
      config +=
          "cafile KEYS/ca.pem\n"
              + "certfile KEYS/broker.pem\n"
              + "keyfile KEYS/broker.key\n"
              + "require_certificate true\n";
    }
    // Mosquitto 2.0 does not start with only a WebSocket listener.
    config += "listener " + Broker.freePort() + " 127.0.0.1\n";
    return Broker.mosquitto(config.replace("KEYS", keys.toString()));
  }

  private Program bridge(String mqtt) throws IOException {
    return Program.bridge(
        home,
        "mqtt: {"
            + mqtt.replace("KEYS", keys.toString())
            + "}\nevses: {garage: {board: yeti, link: sim, max_current_a: 16}}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mqtt", "mqtts", "ws", "wss"})
  void everyConnectionCarriesTheCredentials(String scheme) throws Exception {
    int port = Broker.freePort();
    String mqtt =
        "url: '"
            + scheme
            + "://localhost:"
            + port
            + "', username: bridge, password_file: KEYS/password";
    if (scheme.equals("mqtts") || scheme.equals("wss")) {
      mqtt += ", ca_file: KEYS/ca.pem, cert_file: KEYS/bridge.pem, key_file: KEYS/bridge.key";
    }
    try (var broker = broker(scheme, port);
        var bridge = bridge(mqtt)) {
      bridge.awaitOutput("Connected to");
      broker.close();
      try (var again = broker(scheme, port)) {
        await()
            .atMost(Program.PATIENCE)
            .until(
                () ->
                    bridge.lines().stream().filter(line -> line.contains("Connected to")).count()
                        == 2);
        var send =
            Program.jar(
                "send",
                "garage",
                "set_current",
                "10",
                "--config",
                home.resolve("bridge.yaml").toString());
        assertThat(send.exitStatus()).as("%s", send.lines()).isZero();
        assertThat(bridge.terminate()).isZero();
      }
      assertThat(bridge.lines()).noneMatch(line -> line.contains("hunter2"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "localhost, ca.pem,    wrong-hunter2, Check the user name and password",
    "localhost, other.pem, " + PASSWORD + ", TLS failed",
    "127.0.0.1, ca.pem,    " + PASSWORD + ", TLS failed"
  })
  void aWrongPasswordAuthorityOrHostNameIsRefusedWithItsCause(
      String host, String ca, String password, String cause) throws Exception {
    int port = Broker.freePort();
    String mqtt =
        "url: 'mqtts://%s:%d', username: bridge, password: %s, ca_file: KEYS/%s, cert_file: KEYS/bridge.pem, key_file: KEYS/bridge.key"
            .formatted(host, port, password, ca);
    try (var broker = broker("mqtts", port);
        var bridge = bridge(mqtt)) {
      bridge.awaitOutput(cause);
      assertThat(bridge.lines())
          .noneMatch(line -> line.contains("hunter2") || line.contains("Connected"));
    }
  }
}
