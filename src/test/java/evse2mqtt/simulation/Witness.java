package evse2mqtt.simulation;

/** Is told all that happens, and looks at the world after every step. */
interface Witness {
  default void hear(Happening happening) {}

  default void look() {}
}
