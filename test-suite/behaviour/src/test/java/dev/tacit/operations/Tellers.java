package dev.tacit.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Two {@link Teller} JVMs on one database, and the audit of what they were told is saved. */
final class Tellers implements AutoCloseable {
  private static final int PAYMENTS = Integer.getInteger("tacit.payments", 60);

  private final List<ChildProcess> jvms = new ArrayList<>();

  Tellers(String url) {
    try (Orm orm = Teller.open(url)) {
      for (int number = 0; number < Teller.ACCOUNTS; number++) {
        new Teller.Account(number);
      }
      orm.flush();
    }
    jvms.add(ChildJvm.of(Teller.class, url, "a").start());
    jvms.add(ChildJvm.of(Teller.class, url, "b").start());
  }

  /** Waits until each JVM has saved some more. */
  void awaitProgress() {
    for (ChildProcess jvm : jvms) {
      int goal = references(jvm, "saved").size() + PAYMENTS;
      Await.until(
          "more payments",
          Duration.ofMinutes(2),
          () -> !jvm.isAlive() || references(jvm, "saved").size() >= goal);
    }
  }

  /** The payments for which the JVMs printed this outcome. */
  List<String> references(String outcome) {
    return jvms.stream().flatMap(jvm -> references(jvm, outcome).stream()).toList();
  }

  private static List<String> references(ChildProcess jvm, String outcome) {
    return jvm.stdout()
        .lines()
        .filter(line -> line.startsWith(outcome + " "))
        .map(line -> line.substring(outcome.length() + 1))
        .toList();
  }

  String errors() {
    return jvms.get(0).stderr() + jvms.get(1).stderr();
  }

  /** Stops the JVMs, and checks what they printed against the database at this URL. */
  void audit(String url) throws SQLException {
    jvms.forEach(jvm -> jvm.send("stop"));
    jvms.forEach(jvm -> jvm.awaitExit().assertSuccess());
    List<String> stored = texts(url, "select reference from payment");
    Set<String> saved = new HashSet<>(references("saved"));
    Set<String> unknown = new HashSet<>(references("unknown"));

    assertThat(errors()).doesNotContain("Exception in thread");
    assertThat(stored).doesNotHaveDuplicates().containsAll(saved);
    assertThat(stored).allMatch(payment -> saved.contains(payment) || unknown.contains(payment));
    assertThat(texts(url, "select sum(payments) from account"))
        .isEqualTo(texts(url, "select count(*) from payment where counted"));
    assertThat(references("stale")).isEmpty();
    System.out.printf(
        "%d acknowledged, %d stored, %d failed, %d of unknown outcome%n",
        saved.size(), stored.size(), references("failed").size(), unknown.size());
  }

  static List<String> texts(String url, String query) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> texts = new ArrayList<>();
      while (rows.next()) {
        texts.add(rows.getString(1));
      }
      return texts;
    }
  }

  @Override
  public void close() {
    jvms.forEach(ChildProcess::close);
  }
}
