package evse2mqtt.mqtt;

import evse2mqtt.config.BrokerUrl;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTUtil;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.RoutingContext;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;

/** A broker inside this process, on loopback only, with no login and nothing on disk. */
public final class EmbeddedBroker implements AutoCloseable {
  /**
   * A subscriber that is away loses its own oldest messages. Otherwise it would fill the heap that
   * the chargers run in, and the broker would drop everybody's commands.
   */
  private static final long MAX_QUEUED = 1000;

  private static final String ACCEPTOR_OPTIONS =
      "protocols=MQTT&maximumPacketSize=32768&defaultMqttSessionExpiryInterval=3600"
          + "&useEpoll=false&useKQueue=false&remotingThreads=1";

  private final EmbeddedActiveMQ server;
  private final BrokerUrl url;

  private EmbeddedBroker(EmbeddedActiveMQ server, BrokerUrl url) {
    this.server = server;
    this.url = url;
  }

  /** That port if it is free, or else another that is. Port 0 asks for any. */
  public static int freePort(int preferred) throws IOException {
    try (var socket =
        new ServerSocket(
            preferred, 1, InetAddress.getByName(BrokerUrl.loopback(preferred).host()))) {
      return socket.getLocalPort();
    } catch (IOException e) {
      if (preferred == 0) {
        throw e;
      }
      return freePort(0);
    }
  }

  public static EmbeddedBroker start(int port) throws IOException {
    if (freePort(port) != port) {
      throw new IOException(
          "Port "
              + port
              + " is taken. If a broker runs there, set mqtt.url to it; otherwise set"
              + " mqtt.embedded_port.");
    }
    BrokerUrl url = BrokerUrl.loopback(port);
    var server = new EmbeddedActiveMQ();
    try {
      var config = new ConfigurationImpl();
      config.setPersistenceEnabled(false).setSecurityEnabled(false).setJMXManagementEnabled(false);
      config.setJournalType(JournalType.NIO).setCriticalAnalyzer(false).setMaxDiskUsage(-1);
      config.setThreadPoolMaxSize(4).setScheduledThreadPoolMaxSize(1);
      config.addAddressSetting(
          "#",
          new AddressSettings()
              .setDefaultRingSize(MAX_QUEUED)
              .setAddressFullMessagePolicy(AddressFullMessagePolicy.DROP));
      config.addAcceptorConfiguration(
          "mqtt", "tcp://" + url.host() + ":" + port + "?" + ACCEPTOR_OPTIONS);
      config.registerBrokerPlugin(new WildcardFix());
      server.setConfiguration(config).start();
    } catch (Exception e) {
      throw new IOException(
          "The embedded broker did not start: "
              + e.getMessage()
              + ". Set mqtt.url to another broker.",
          e);
    }
    return new EmbeddedBroker(server, url);
  }

  /**
   * Artemis 2.57 fails to deliver a live message that has the retain flag to an MQTT 5 wildcard
   * subscription: it looks up "retain as published" by the exact topic. Without the mark the
   * message is still retained, and only that option is lost.
   */
  private static final class WildcardFix implements ActiveMQServerMessagePlugin {
    @Override
    public void beforeMessageRoute(
        Message message, RoutingContext context, boolean direct, boolean rejectDuplicates) {
      message.putBooleanProperty(MQTTUtil.MQTT_MESSAGE_RETAIN_KEY, false);
    }
  }

  public BrokerUrl url() {
    return url;
  }

  @Override
  public void close() throws IOException {
    try {
      server.stop();
    } catch (Exception e) {
      throw new IOException("The embedded broker did not stop: " + e.getMessage(), e);
    }
  }
}
