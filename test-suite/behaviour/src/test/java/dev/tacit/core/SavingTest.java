package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.MappingException;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.Unique;
import dev.tacit.testing.Await;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** What {@code new} and assignment send to the database, and when. */
class SavingTest {
  static class User extends Entity {
    @Unique String email;
    @Nullable String bio;
    @Nullable User mentor;
    final String from;
    int age;

    User(String email) {
      this.email = email;
      from = "web";
    }

    User(String email, int age) {
      this(email);
      if (age < 0) {
        throw new IllegalArgumentException("negative age");
      }
      this.age = age;
    }
  }

  static class Post extends Entity {
    User author;
    String title = "untitled";
    @Nullable Post answers;
  }

  static class Stranger extends Entity {}

  private final Statements sql = new Statements();
  private Orm orm;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(builder(db).flushDelay(Duration.ofHours(1)).open());
    sql.clear();
  }

  private Orm.Builder builder(TestDatabase db) {
    return Orm.builder().url(db.url()).entities(Post.class).onStatement(sql);
  }

  @OnBothDatabases
  void newSavesWithAKeyThatIsKnownAtOnce(TestDatabase db) {
    User ada = new User("ada@example.org", 36);
    UUID id = (UUID) ada.id();

    orm.flush();

    assertThat(id.version()).isEqualTo(7);
    assertThat(db.text("select cast(id as text) from \"user\" where age = 36 and \"from\" = 'web'"))
        .isEqualTo(id.toString());
  }

  @OnBothDatabases
  void aConstructorThatThrowsAfterDelegatingSavesNothing(TestDatabase db) {
    assertThatThrownBy(() -> new User("ada@example.org", -1)).hasMessage("negative age");

    orm.flush();

    assertThat(db.count("user")).isZero();
  }

  @OnBothDatabases
  void anUpdateWritesOnlyTheChangedColumn(TestDatabase db) {
    User ada = new User("ada@example.org");
    orm.flush();
    sql.clear();

    ada.bio = "Analyst";
    orm.flush();

    assertThat(sql.writes()).singleElement().asString().contains("bio").doesNotContain("email");
    assertThat(db.rows("select bio, _version from \"user\""))
        .containsExactly(List.of("Analyst", 2L));
  }

  @OnBothDatabases
  void assigningAnEqualValueWritesNothing() {
    User ada = new User("ada@example.org", 36);
    ada.mentor = ada;
    orm.flush();
    sql.clear();

    ada.email = String.join("@", "ada", "example.org");
    ada.age = 36;
    ada.bio = null;
    ada.mentor = ada;
    orm.flush();

    assertThat(sql.all()).isEmpty();
  }

  @OnBothDatabases
  void manyChangesShareTheirStatements(TestDatabase db) {
    User[] users = new User[300];
    for (int i = 0; i < users.length; i++) {
      users[i] = new User(i + "@example.org");
    }
    orm.flush();
    for (User user : users) {
      user.age = 7;
    }
    orm.flush();

    assertThat(sql.writes()).hasSizeLessThan(10);
    assertThat(db.number("select sum(age) from \"user\"")).isEqualTo(2100);
  }

  @OnBothDatabases
  void aQuerySeesEarlierChangesAndGivesTheSameObject() {
    User ada = new User("ada@example.org");
    ada.bio = "Analyst";

    assertThat(orm.find(User.class).where("bio", "Analyst").one()).containsSame(ada);
    assertThat(orm.get(User.class, ada.id().toString())).containsSame(ada);
    assertThat(orm.get(User.class, "no key")).isEmpty();
  }

  @OnBothDatabases
  void aChangeArrivesWithinTheDelayWithNoCall(TestDatabase db) {
    orm.close();
    db.closeAfterTest(builder(db).open());

    new User("ada@example.org").age = 36;

    Await.until(() -> db.number("select count(*) from \"user\" where age = 36") == 1);
  }

  @OnBothDatabases
  void aChangedObjectThatWasDroppedIsStillSaved(TestDatabase db) {
    Object id = new User("ada@example.org").id();
    orm.get(User.class, id).orElseThrow().bio = "Analyst";

    System.gc();
    orm.flush();

    assertThat(db.text("select bio from \"user\"")).isEqualTo("Analyst");
  }

  @OnBothDatabases
  void newObjectsMayReferToEachOtherAndToThemselves(TestDatabase db) {
    User ada = new User("ada@example.org");
    User grace = new User("grace@example.org");
    User alone = new User("alone@example.org");
    ada.mentor = grace;
    grace.mentor = ada;
    alone.mentor = alone;

    orm.flush();

    assertThat(
            db.texts(
                "select m.email from \"user\" u join \"user\" m on m.id = u.mentor_id order by u.email"))
        .containsExactly("grace@example.org", "alone@example.org", "ada@example.org");
  }

  @OnBothDatabases
  void anIncompleteObjectWaitsAndSoDoesWhatRefersToIt(TestDatabase db) {
    Post question = new Post();
    Post answer = new Post();
    answer.author = new User("grace@example.org");
    answer.answers = question;

    assertThat(orm.find(Post.class).count()).isZero();
    assertThatThrownBy(orm::flush)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Post.author");
    assertThat(db.count("user")).isEqualTo(1);

    question.author = new User("ada@example.org");
    assertThat(orm.find(Post.class).count()).isEqualTo(2);
  }

  @OnBothDatabases
  void aStoredObjectsOtherFieldsDoNotWaitForAnIncompleteTarget(TestDatabase db) {
    Post answer = new Post();
    answer.author = new User("ada@example.org");
    orm.flush();
    Post question = new Post();

    answer.answers = question;
    answer.title = "Yes";

    assertThat(orm.find(Post.class).where("title", "Yes").one()).containsSame(answer);
    assertThat(answer.answers).isSameAs(question);
    question.author = answer.author;
    orm.flush();
    assertThat(db.number("select count(answers_id) from post")).isEqualTo(1);
  }

  @OnBothDatabases
  void closeThrowsForAnIncompleteObjectAndStillSavesTheRest(TestDatabase db) {
    new Post();
    new User("ada@example.org");

    assertThatThrownBy(orm::close)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Post.author");

    assertThat(db.count("user")).isEqualTo(1);
  }

  @OnBothDatabases
  void nullIntoARequiredFieldThrowsAndKeepsTheOldValue() {
    User ada = new User("ada@example.org");

    assertThatThrownBy(() -> ada.email = null)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("User.email");

    assertThat(ada.email).isEqualTo("ada@example.org");
  }

  @OnBothDatabases
  void afterCloseWritesAndLazyLoadsThrow(TestDatabase db) {
    Post written = new Post();
    written.author = new User("ada@example.org");
    orm.close();
    Orm reopened = builder(db).open();
    Post post = reopened.find(Post.class).one().orElseThrow();
    reopened.close();

    assertThatThrownBy(() -> post.title = "Late")
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("closed");
    assertThatThrownBy(() -> assertThat(post.author).isNull())
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("Post.author");
    assertThat(post.title).isEqualTo("untitled");
    assertThat(post).isEqualTo(written).hasSameHashCodeAs(written);
  }

  @OnBothDatabases
  void everyCallerOfCloseReturnsOnlyOnceAllIsSaved(TestDatabase db) {
    for (int i = 0; i < 2000; i++) {
      new User("user" + i);
    }

    Threads.race(
        2,
        thread -> {
          orm.close();
          assertThat(db.count("user")).isEqualTo(2000);
        });
  }

  @OnBothDatabases
  void aSecondStartSendsNoDdl(TestDatabase db) {
    orm.close();

    db.closeAfterTest(builder(db).open());

    assertThat(sql.ddl()).isEmpty();
  }

  @OnBothDatabases
  void aClassBelongsToOneOpenOrm(TestDatabase db) {
    assertThat(Orm.of(User.class)).isSameAs(orm);
    assertThatThrownBy(() -> builder(db).open())
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("already mapped");
    assertThatThrownBy(() -> Orm.of(Stranger.class)).isInstanceOf(MappingException.class);
  }

  @OnSqlite
  void withNoOpenOrmNewMakesAPlainObjectAndWarnsOnce() {
    try (LogCapture log = LogCapture.start()) {
      new Stranger();
      new Stranger();

      assertThat(log.warnings()).singleElement().asString().contains("Stranger", "not saved");
    }
  }

  @OnBothDatabases
  void anUnsavedObjectStaysOutUntilItIsAddedOrReferredTo(TestDatabase db) {
    User added = Orm.unsaved(() -> new User("added@example.org"));
    User referred = Orm.unsaved(() -> new User("referred@example.org"));
    Orm.unsaved(() -> new User("never@example.org")).bio = "plain";
    orm.flush();
    assertThat(db.count("user")).isZero();

    orm.add(added);
    added.mentor = referred;
    orm.flush();

    assertThat(db.texts("select email from \"user\" order by email"))
        .containsExactly("added@example.org", "referred@example.org");
  }
}
