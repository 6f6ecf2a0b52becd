package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Cascade;
import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.OrmException;
import dev.tacit.Referrer;
import dev.tacit.Unique;
import dev.tacit.testing.OnBothDatabases;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

class DeletionTest extends MappingFixture {
  static class User extends Entity {
    String name;
    final List<User> friends = new ArrayList<>();
    @Nullable User mentor;

    @Inverse("author")
    final List<Post> posts = new ArrayList<>();

    User(String name) {
      this.name = name;
    }
  }

  static class Post extends Entity {
    @Cascade User author;

    Post(User author) {
      this.author = author;
    }
  }

  static class Comment extends Entity {
    @Cascade Post post;
    @Cascade @Nullable Comment replyTo;

    Comment(Post post) {
      this.post = post;
    }
  }

  static class Report extends Entity {
    Comment comment;

    Report(Comment comment) {
      this.comment = comment;
    }
  }

  static class Invoice extends Entity {
    User customer;

    Invoice(User customer) {
      this.customer = customer;
    }
  }

  static class Link extends Entity {
    @Cascade Link next = this;
  }

  @BeforeEach
  void openModel() {
    open(Report.class, Invoice.class, Link.class);
  }

  private User user(String name) {
    return one(User.class, "name", name);
  }

  private List<Long> counts(String... tables) {
    orm.flush();
    return Stream.of(tables).map(db::count).toList();
  }

  @OnBothDatabases
  void aDeletedObjectIsGoneAndRefusesWrites() {
    User ada = new User("ada");
    orm.flush();

    ada.delete();

    assertThat(orm.get(User.class, ada.id())).isEmpty();
    assertThat(counts("user")).containsExactly(0L);
    assertThat(ada.name).isEqualTo("ada");
    assertThatThrownBy(() -> ada.name = "x").isInstanceOf(OrmException.class);
    assertThatThrownBy(() -> ada.friends.add(new User("bob"))).isInstanceOf(OrmException.class);
    assertThatThrownBy(() -> user("bob").mentor = ada).isInstanceOf(OrmException.class);
    assertThatThrownBy(() -> user("bob").friends.add(ada)).isInstanceOf(OrmException.class);
  }

  @OnBothDatabases
  void anObjectDeletedBeforeItsFirstFlushLeavesNothing() {
    User ada = new User("ada");
    new Comment(new Post(ada));
    new User("bob").friends.add(ada);

    ada.delete();

    assertThat(counts("user", "post", "comment", "user___friends_jt"))
        .containsExactly(1L, 0L, 0L, 0L);
  }

  @OnBothDatabases
  void dependentsAreTheRequiredReferrers() {
    User ada = new User("ada");
    User bob = new User("bob");
    bob.mentor = ada;
    bob.friends.addAll(List.of(ada, ada));
    Post post = new Post(ada);
    restart();
    Invoice unflushed = new Invoice(user("ada"));

    assertThat(user("ada").dependents())
        .containsExactlyInAnyOrder(
            new Referrer(post, "author"), new Referrer(unflushed, "customer"));
    assertThat(user("ada").referrers())
        .containsExactlyInAnyOrder(
            new Referrer(post, "author"),
            new Referrer(unflushed, "customer"),
            new Referrer(bob, "mentor"),
            new Referrer(bob, "friends"));
    assertThat(user("bob").referrers()).isEmpty();
  }

  @OnBothDatabases
  void aDependentBlocksTheDeleteUntilItPointsElsewhere() {
    Object invoiceId = new Invoice(new User("ada")).id();
    restart();
    User ada = user("ada");

    assertThatThrownBy(ada::delete)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll("Invoice", "customer", invoiceId.toString(), "@Cascade");

    only(Invoice.class).customer = new User("bob");
    ada.delete();
    assertThat(counts("user", "invoice")).containsExactly(1L, 1L);
  }

  @OnBothDatabases
  void aDeleteRefusedAtTheEndOfACascadeChangesNothing() {
    User ada = new User("ada");
    User bob = new User("bob");
    bob.mentor = ada;
    bob.friends.add(ada);
    Post post = new Post(ada);
    new Report(new Comment(post));
    orm.flush();
    sql.clear();

    assertThatThrownBy(ada::delete)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Report");

    assertThat(counts("user", "post", "comment")).containsExactly(2L, 1L, 1L);
    assertThat(sql.writes()).isEmpty();
    assertThat(bob.mentor).isSameAs(ada);
    assertThat(bob.friends).containsExactly(ada);
    assertThat(ada.posts).containsExactly(post);
    post.author = bob;
    ada.name = "still writable";
  }

  @OnBothDatabases
  void optionalReferencesLoseTheDeletedObjectWhetherLoadedOrNot() {
    User ada = new User("ada");
    User eve = new User("eve");
    for (String name : List.of("loaded", "half loaded", "never loaded")) {
      User other = new User(name);
      other.mentor = ada;
      other.friends.addAll(List.of(ada, eve, ada));
    }
    restart();
    User loaded = user("loaded");
    User halfLoaded = user("half loaded");
    List<User> held = loaded.friends;
    assertThat(held).hasSize(3);

    loaded.mentor.delete();

    assertThat(loaded.mentor).isNull();
    assertThat(held).containsExactly(eve);
    assertThat(halfLoaded.mentor).isNull();
    assertThat(halfLoaded.friends).containsExactly(eve);
    assertThat(counts("user___friends_jt")).containsExactly(3L);
    assertThat(db.number("select count(mentor_id) from \"user\"")).isZero();
  }

  @OnBothDatabases
  void aCascadeFollowsChainsThroughRowsNeverLoadedInFewStatements() {
    User ada = new User("ada");
    Post kept = new Post(new User("bob"));
    new Comment(kept);
    for (int i = 0; i < 100; i++) {
      new Comment(kept).replyTo = new Comment(new Post(ada));
    }
    restart();

    user("ada").delete();

    assertThat(counts("user", "post", "comment")).containsExactly(1L, 1L, 1L);
    assertThat(sql.all()).hasSizeLessThan(30);
  }

  @OnBothDatabases
  void aCascadeEndsInACycleAndTakesLoadedObjectsAlong() {
    Link first = new Link();
    Link last = first;
    for (int i = 0; i < 30; i++) {
      last.next = new Link();
      last = last.next;
    }
    last.next = first;
    Link alone = new Link();
    orm.flush();
    Link second = first.next;

    first.delete();

    assertThat(counts("link")).containsExactly(1L);
    assertThatThrownBy(() -> second.next = alone).isInstanceOf(OrmException.class);
    alone.delete();
    assertThat(counts("link")).containsExactly(0L);
  }

  @OnBothDatabases
  void aDeletedObjectLeavesItsLoadedInverse() {
    User ada = new User("ada");
    Post post = new Post(ada);
    List<Post> posts = ada.posts;
    orm.flush();

    post.delete();

    assertThat(posts).isEmpty();
  }

  @OnBothDatabases
  void aRollbackBringsBackAllThatADeleteTook() {
    User ada = new User("ada");
    User bob = new User("bob");
    bob.mentor = ada;
    bob.friends.addAll(List.of(ada, bob, ada));
    Post post = new Post(ada);
    new Comment(post);

    rolledBack(
        () -> {
          ada.delete();
          assertThat(bob.mentor).isNull();
          assertThat(orm.find(Comment.class).count()).isZero();
        });

    assertThat(bob.mentor).isSameAs(ada);
    assertThat(bob.friends).containsExactly(ada, bob, ada);
    assertThat(ada.posts).containsExactly(post);
    assertThat(user("ada")).isSameAs(ada);
    post.author = bob;
    assertThat(counts("user", "post", "comment", "user___friends_jt"))
        .containsExactly(2L, 1L, 1L, 3L);
    assertThat(db.number("select count(mentor_id) from \"user\"")).isEqualTo(1);
  }

  static class Shelf extends Entity {
    final List<Slot> slots = new ArrayList<>();
  }

  static class Slot extends Entity {
    @Unique int number;

    Slot(int number) {
      this.number = number;
    }
  }

  @OnBothDatabases
  void aReplacementMayTakeAUniqueValueBeforeItsHolderIsDeleted() {
    orm.close();
    open(builder -> builder.entities(Shelf.class).flushDelay(Duration.ofHours(1)));
    Shelf shelf = new Shelf();
    shelf.slots.add(new Slot(1));
    Runnable replace =
        () -> {
          shelf.slots.add(new Slot(1));
          sql.clear();
          shelf.slots.get(0).delete();
          assertThat(sql.writes()).isEmpty();
        };
    orm.flush();

    replace.run();
    orm.transaction(replace::run);

    assertThat(counts("slot", "shelf___slots_jt")).containsExactly(1L, 1L);
    assertThat(shelf.slots).containsExactly(only(Slot.class));
  }

  static class Country extends Entity {
    String id = "NZ";
  }

  static class City extends Entity {
    @Cascade Country country;
  }

  @OnBothDatabases
  void deletingANewObjectWithATakenKeyLeavesTheRealRowAndItsReferrers() {
    orm.close();
    open(builder -> builder.entities(City.class).flushDelay(Duration.ofHours(1)));
    new City().country = new Country();
    restart();

    new Country().delete();

    assertThat(counts("country", "city")).containsExactly(1L, 1L);
  }

  @OnBothDatabases
  void aCascadeSeesWhatAnotherThreadHasNotFlushed() throws InterruptedException {
    orm.close();
    open(builder -> builder.entities(Comment.class).flushDelay(Duration.ofHours(1)));
    User ada = new User("ada");
    new User("bob");
    Object movedId = new Post(ada).id();
    Thread other =
        new Thread(
            () -> {
              User hers = user("ada");
              User bob = user("bob");
              only(Post.class).author = bob;
              new Post(hers);
            });
    other.start();
    other.join();

    ada.delete();

    assertThat(counts("user", "post")).containsExactly(1L, 1L);
    assertThat(only(Post.class).id()).isEqualTo(movedId);
  }

  @OnBothDatabases
  void aTransactionThatRacesANewReferenceRunsAgainAndCascadesToIt() {
    User ada = new User("ada");
    new Post(ada);
    AtomicInteger runs = new AtomicInteger();

    orm.transaction(
        () -> {
          ada.delete();
          if (runs.incrementAndGet() == 1) {
            CompletableFuture.runAsync(() -> orm.transaction(() -> new Post(user("ada")))).join();
          }
        });

    assertThat(runs).hasValue(2);
    assertThat(counts("user", "post")).containsExactly(0L, 0L);
  }

  @OnBothDatabases
  void anIncompleteObjectCountsAsADependent() {
    orm.close();
    open(Review.class);
    User ada = new User("ada");
    Review review = new Review();
    review.author = ada;
    assertThat(orm.find(Review.class).count()).isZero();

    assertThatThrownBy(ada::delete)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Review.author");

    review.delete();
    ada.delete();
    assertThat(counts("user", "review")).containsExactly(0L, 0L);
  }

  static class Review extends Entity {
    User author;
    String text;
  }
}
