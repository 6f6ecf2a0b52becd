package dev.tacit.weaving.other;

import dev.tacit.Entity;

abstract class Owned extends Entity {
  public Account owner;
}
