package dev.tacit.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.Unique;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Set;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

class MetricsTest {
  private final MBeanServer server = ManagementFactory.getPlatformMBeanServer();

  static class Seat extends Entity {
    @Unique int number;
    int bookings;

    Seat(int number) {
      this.number = number;
    }
  }

  private static Orm open(TestDatabase db) {
    return db.closeAfterTest(
        Orm.builder()
            .url(db.url())
            .entities(Seat.class)
            .flushDelay(Duration.ofHours(1))
            .onError(ignored -> {})
            .open());
  }

  private Set<ObjectName> beans() throws JMException {
    return server.queryNames(new ObjectName("dev.tacit:*"), null);
  }

  private long read(String attribute) throws JMException {
    return (Long) server.getAttribute(new ObjectName("dev.tacit:type=Orm,name=1"), attribute);
  }

  @OnBothDatabases
  void countsWhatAnOperatorWatches(TestDatabase db) throws JMException {
    System.setProperty("tacit.jmx", "true");
    Orm orm;
    try {
      orm = open(db);
    } finally {
      System.clearProperty("tacit.jmx");
    }
    Seat first = new Seat(1);
    Seat second = new Seat(2);
    assertThat(read("PendingChanges")).isEqualTo(2);
    orm.flush();
    assertThat(read("PendingChanges")).isZero();
    assertThat(read("Flushes")).isEqualTo(1);
    assertThat(read("FlushMicros")).isPositive().isEqualTo(read("LastFlushMicros"));

    db.execute("update seat set _version = _version + 1");
    orm.transaction(() -> first.bookings++);
    assertThat(read("Retries")).isEqualTo(1);

    second.number = 1;
    assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);
    orm.refresh(second);
    assertThat(read("Rejections")).isEqualTo(1);
    assertThat(read("FailedFlushes")).isZero();

    assertThat(read("CacheBytes")).isZero();
    for (int i = 0; i < 3; i++) {
      orm.cache().item("one", Integer.class, () -> 1).get();
    }
    assertThat(read("CacheBuilds")).isEqualTo(1);
    assertThat(read("CacheHits")).isEqualTo(2);
    assertThat(read("CacheBytes")).isPositive();
    assertThat(server.getMBeanInfo(beans().iterator().next()).getAttributes()).hasSize(10);

    orm.close();
    assertThat(beans()).isEmpty();
  }

  @OnSqlite
  void publishesNothingUnlessAsked(TestDatabase db) throws JMException {
    open(db);

    assertThat(beans()).isEmpty();
  }
}
