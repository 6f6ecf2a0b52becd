package dev.tacit.internal.db;

import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The connections that Tacit makes itself.
 *
 * <p>The one made at the start is kept at hand, and HikariCP pools the others. So a program that
 * uses one at a time never waits for a pool and its threads to start, and borrows with one atomic
 * swap.
 */
final class OwnPool implements LinkSource {
  static final int SIZE = 10;
  private static final long TRUSTED_IDLE_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long LIFETIME_NANOS = TimeUnit.MINUTES.toNanos(30);

  private final Backend backend;
  private final Connector connector;
  private final AtomicReference<@Nullable Link> first;
  private final long openedAt = System.nanoTime();
  // Published through `first`.
  private long firstCheckedAt = openedAt;
  private volatile @Nullable HikariLinks others;
  private volatile boolean firstRetired;
  private volatile boolean closed;

  OwnPool(Backend backend, Connector connector, Link first) {
    this.backend = backend;
    this.connector = connector;
    this.first = new AtomicReference<>(first);
  }

  @Override
  public Link take() throws SQLException {
    Link link = takeFirst();
    return link != null ? link : others().take();
  }

  @Override
  public @Nullable Link takeIfIdle() throws SQLException {
    Link link = takeFirst();
    HikariLinks pool = others;
    return link == null && pool != null && pool.hasIdle() ? pool.take() : link;
  }

  @Override
  public void giveBack(Link link) {
    if (link.lease != null) {
      HikariLinks.giveBack(link);
      return;
    }
    first.set(link);
    if (closed || firstRetired) {
      retireFirst();
    }
  }

  /** What ended one connection, a restart or a failover, has most likely ended them all. */
  @Override
  public void discard(Link link) {
    Link.closeQuietly(link.connection);
    retireFirst();
    HikariLinks pool = others;
    if (pool != null) {
      pool.evictAll();
    }
    if (link.lease != null) {
      HikariLinks.giveBack(link);
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    HikariLinks pool = others;
    if (pool != null) {
      pool.close();
    }
    retireFirst();
  }

  private @Nullable Link takeFirst() {
    Link link = first.getAndSet(null);
    if (link == null) {
      return null;
    }
    long now = System.nanoTime();
    if (now - firstCheckedAt > TRUSTED_IDLE_NANOS) {
      if (now - openedAt > LIFETIME_NANOS || !link.isAlive()) {
        Link.closeQuietly(link.connection);
        retireFirst();
        return null;
      }
    }
    firstCheckedAt = now;
    return link;
  }

  private void retireFirst() {
    firstRetired = true;
    Link link = first.getAndSet(null);
    if (link != null) {
      Link.closeQuietly(link.connection);
    }
    HikariLinks pool = others;
    if (pool != null) {
      pool.resize(SIZE);
    }
  }

  private HikariLinks others() throws SQLException {
    HikariLinks pool = others;
    return pool != null && !closed ? pool : startOthers();
  }

  private synchronized HikariLinks startOthers() throws SQLException {
    if (closed) {
      throw new SQLException("the Orm is closed", "08003");
    }
    HikariLinks pool = others;
    if (pool == null) {
      pool = new HikariLinks(backend, connector, SIZE - 1);
      others = pool;
      if (firstRetired) {
        pool.resize(SIZE);
      }
    }
    return pool;
  }
}
