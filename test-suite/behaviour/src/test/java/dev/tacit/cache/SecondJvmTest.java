package dev.tacit.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Cache;
import dev.tacit.Orm;
import dev.tacit.cache.Shop.Product;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

class SecondJvmTest {
  /** Does as each line of its input says. It touches the cache only when told to. */
  public static final class Peer {
    private Peer() {}

    public static void main(String[] args) throws IOException {
      try (Orm orm = Shop.builder(args[0]).open()) {
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
          System.out.println(line + " gave " + obey(orm, line.split(" ", -1)) + ".");
        }
      }
    }

    private static long obey(Orm orm, String[] words) {
      long number = Long.parseLong(words[1]);
      switch (words[0]) {
        case "commit" ->
            orm.transaction(() -> orm.find(Product.class).list().get(0).price = number);
        case "assign" -> {
          orm.find(Product.class).list().get(0).price = number;
          orm.flush();
        }
        case "set" -> total(orm).set(number);
        case "invalidate" -> total(orm).invalidate();
        case "clear" -> orm.cache().clear();
        default -> {
          Cache.Item<Long> total = total(orm);
          System.out.println("asking " + number);
          return total.get();
        }
      }
      return 0;
    }

    private static Cache.Item<Long> total(Orm orm) {
      return orm.cache().item("total", Long.class, () -> -1L);
    }
  }

  private static ChildProcess peer(TestDatabase db) {
    return db.closeAfterTest(ChildJvm.of(Peer.class, db.url()).start());
  }

  private static String tell(ChildProcess peer, String line) {
    peer.send(line);
    return peer.awaitLine(line + " gave ");
  }

  /** Only a call that begins over a second late and gives the old value fails, not a slow one. */
  private static void followsWithinASecond(Cache.Item<Long> item, long expected) {
    long changed = System.nanoTime();
    Await.until(
        () -> {
          Duration age = Duration.ofNanos(System.nanoTime() - changed);
          long value = item.get();
          if (age.toMillis() >= 1000) {
            assertThat(value).as("after %s", age).isEqualTo(expected);
          }
          return value == expected;
        });
  }

  @OnBothDatabases
  void followsAJvmThatNeverUsesTheCacheAndWasThereFirst(TestDatabase db) {
    Shop shop = new Shop(db);
    shop.orm.transaction(Shop::lamp);
    ChildProcess peer = peer(db);
    tell(peer, "commit 11");
    assertThat(db.tableNames()).doesNotContain("tacit_cache");
    Cache.Item<Long> total = shop.total();
    assertThat(total.get()).isEqualTo(11);

    // This commit may still be without marks, and then the peer's own pace decides.
    tell(peer, "commit 12");
    Await.until(() -> total.get() == 12);
    tell(peer, "assign 13");
    followsWithinASecond(total, 13);
    tell(peer, "commit 14");
    followsWithinASecond(total, 14);

    tell(peer, "commit 15");
    peer.kill();
    followsWithinASecond(total, 15);
  }

  @OnBothDatabases
  void entriesFromBeforeARestartFollowWhatWasWrittenMeanwhile(TestDatabase db) {
    Shop first = new Shop(db);
    Shop.lamp();
    assertThat(first.total().get()).isEqualTo(10);
    first.orm.close();

    try (Orm writer = Shop.builder(db.url()).open()) {
      writer.find(Product.class).list().get(0).price = 11;
    }

    assertThat(new Shop(db).total().get()).isEqualTo(11);
  }

  @OnBothDatabases
  void sharesValuesBuildsAndInvalidations(TestDatabase db) {
    Shop shop = new Shop(db);
    shop.orm.transaction(Shop::lamp);
    ChildProcess peer = peer(db);
    assertThat(tell(peer, "get 1")).endsWith("gave -1.");
    shop.cache.clear();
    tell(peer, "invalidate 1");

    shop.item(
            "total",
            Long.class,
            () -> {
              Await.until(() -> db.number("select max(claimed_until) from tacit_cache") > 0);
              peer.send("get 2");
              peer.awaitLine("asking 2");
              return Shop.total(shop.orm);
            })
        .get();

    assertThat(peer.awaitLine("get 2 gave")).as("it waited for this build").endsWith("gave 10.");
    tell(peer, "set 5");
    followsWithinASecond(shop.total(), 5);
    tell(peer, "invalidate 2");
    followsWithinASecond(shop.total(), 10);
    shop.total().set(6L);
    assertThat(shop.total().get()).isEqualTo(6);
    tell(peer, "clear 0");
    followsWithinASecond(shop.total(), 10);
  }
}
