package dev.tacit.weaving.other;

/** Shows the public field of a class that other packages cannot name. */
public class Account extends Owned {
  protected int guarded;
}
