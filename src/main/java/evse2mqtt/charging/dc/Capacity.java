package evse2mqtt.charging.dc;

/**
 * What a power stage says that it can do now. It may lower this in the middle of a charge.
 *
 * @param maxDischargeA 0 if it takes nothing out of a vehicle
 */
public record Capacity(
    double maxVoltageV,
    double minCurrentA,
    double maxCurrentA,
    double maxPowerW,
    double maxDischargeA) {}
