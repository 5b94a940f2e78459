package evse2mqtt.e2e;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The ways in which a broker's process fails. */
enum Outage {
  KILLED,
  /** Its connections stay open, and the kernel even accepts new ones. */
  FROZEN;

  void begin(Broker broker) throws Exception {
    if (this == KILLED) {
      broker.close();
    } else {
      assumeTrue(Broker.KIND == Broker.Kind.MOSQUITTO, "needs mosquitto");
      broker.process().signal("STOP");
    }
  }

  void end(Broker broker) throws Exception {
    if (this == KILLED) {
      broker.start();
    } else {
      broker.process().signal("CONT");
    }
  }
}
