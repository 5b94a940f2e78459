package evse2mqtt.integration.ocpp.json;

import com.google.gson.JsonObject;

/** Something that outlasts a restart, in a file of its own. */
public abstract class Stored {
  private final String name;
  private boolean changed;

  protected Stored(String name) {
    this.name = name;
  }

  public abstract JsonObject json();

  /** Takes all of it, or throws and takes nothing. */
  public abstract void restore(Fields json);

  public final String name() {
    return name;
  }

  public final void markChanged() {
    changed = true;
  }

  public final void markSaved() {
    changed = false;
  }

  public final boolean isChanged() {
    return changed;
  }

  /** Whether a change is to be written now, before anybody hears of it. */
  public boolean isDue() {
    return changed;
  }
}
