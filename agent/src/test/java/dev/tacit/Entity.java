package dev.tacit;

/** Stands in for the runtime's class, on which the agent must not depend. */
public abstract class Entity {
  protected Entity() {}
}
