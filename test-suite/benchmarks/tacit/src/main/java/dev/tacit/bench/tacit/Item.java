package dev.tacit.bench.tacit;

import dev.tacit.Entity;

/** A small entity with the default key. */
class Item extends Entity {
  String name;
  long amount;

  Item(long amount) {
    this.name = "Item " + amount;
    this.amount = amount;
  }
}
