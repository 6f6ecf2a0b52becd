package dev.tacit.weaving;

import dev.tacit.weaving.other.Account;

/** Writes to an entity without being one. */
public final class Teller {
  private Teller() {}

  public static void disown(Account account) {
    account.owner = null;
  }
}
