package dev.tacit.http;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.Unique;
import dev.tacit.testing.TestDatabase;

/** The model of the request tests: one account, and notes. */
final class Ledger {
  static class Account extends Entity {
    int balance;
  }

  static class Note extends Entity {
    @Unique String text;

    Note(String text) {
      this.text = text;
    }
  }

  final Orm orm;
  private final TestDatabase db;

  Ledger(TestDatabase db) {
    this.db = db;
    orm = db.closeAfterTest(Orm.open(db.url(), Account.class, Note.class));
    orm.transaction(Account::new);
  }

  Account account() {
    return orm.find(Account.class).one().orElseThrow();
  }

  /** Adds 1. If asked to, lets another writer add 10 in between, so that this one conflicts. */
  void deposit(boolean conflict) {
    Account account = account();
    if (conflict) {
      db.execute("update account set balance = balance + 10, _version = _version + 1");
    }
    account.balance++;
  }

  long storedBalance() {
    orm.flush();
    return db.number("select balance from account");
  }
}
