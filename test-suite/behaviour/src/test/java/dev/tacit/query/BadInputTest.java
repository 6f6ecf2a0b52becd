package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.Where;
import dev.tacit.query.Chats.User;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;

class BadInputTest {
  private Chats c;
  private Query<User> users;

  @BeforeEach
  void populate(TestDatabase db) {
    c = new Chats(db);
    users = c.users();
  }

  private void assertRefused(ThrowingCallable call, String... parts) {
    assertThatThrownBy(call).isInstanceOf(QueryException.class).hasMessageContainingAll(parts);
    assertThat(c.statements.all()).isEmpty();
  }

  @OnSqlite
  void aWrongPathGetsTheClassTheNamesAndASuggestion() {
    assertRefused(
        () -> users.where("nmae", "x"), "User", "Did you mean \"name\"?", "age, donations");
    assertRefused(() -> users.where("chats.mesages.text", "x"), "Chat has no", "\"messages\"?");
    assertRefused(() -> users.orderBy("settings.font_size"), "Settings", "\"fontSize\"?");
    assertRefused(() -> users.with("chat"), "\"chats\"?");
    assertRefused(() -> users.where(sql("{mentor.agee} > 1")), "\"age\"?");
    assertRefused(() -> users.where("name.length", 1), "User.name is of type String");
    assertRefused(() -> users.where("mentor.", 1), "no field \"\"");
    assertRefused(() -> users.where(null, 1), "null");
    assertRefused(() -> users.with("mentor.name"), "User.mentor.name is not a relation");
    assertRefused(() -> users.orderBy("chats.name"), "User.chats holds many values");
    assertRefused(() -> users.orderBy("settings"), "no order");
    assertRefused(() -> users.orderBy("name desc"), "orderByDescending");
    assertRefused(() -> users.where("chats.size", 0), "a lambda with size()");
  }

  @OnSqlite
  void aValueOfTheWrongTypeIsRefused() {
    assertRefused(() -> users.where("age", "36"), "User.age", "Integer", "String");
    assertRefused(() -> users.where("age", gt(2.5)), "User.age", "exactly");
    assertRefused(() -> users.where("age", in(1, "2")), "User.age");
    assertRefused(() -> users.where("age", List.of(1)), "in(...)");
    assertRefused(() -> users.where("age", like("3%")), "needs a String");
    assertRefused(() -> users.where("age", contains(3)), "contains");
    assertRefused(() -> users.where("mentor", c.engines), "User.mentor", "Chat");
    assertRefused(() -> users.where("mentor", "Ada"), "not an id");
    assertRefused(() -> users.where("roles", contains(1)), "An element of User.roles", "Integer");
    assertRefused(() -> users.where("settings", "dark"), "Settings", "String");
    assertRefused(() -> users.where("settings", gt(c.ada.settings)), "no order");
    assertRefused(() -> users.where("name", "a\0b"), "User.name");
    assertRefused(() -> users.where("name", like("a\\")), "backslash");
    assertRefused(() -> users.where("name", sql("= ?", new Object())), "java.lang.Object");
    assertRefused(() -> users.where("name", sql("in (?)", List.of("a"))), "in(...)");
    assertRefused(() -> users.where(gt(3)), "which field");
    assertRefused(() -> users.where("mentor", in(users)), "its list()");
    assertRefused(() -> gt(null), "where(path, null)");
    assertRefused(() -> in(gt(1)), "values, not conditions");
    assertRefused(() -> users.where(new Where() {}), "static methods");
    assertRefused(() -> users.limit(-1), "limit", "-1");
    assertRefused(() -> users.offset(-5), "offset", "-5");
  }

  // With Object... these calls are a compiler warning, which fails this build.
  @OnSqlite
  void anArrayOfAnyTypeStandsForItsElements() {
    String[] names = {"Ada", "Grace"};
    Where[] both = {is("name", in(names)), is("name", Where.or(names))};

    assertThat(users.where(and(both)).list()).containsExactly(c.ada, c.grace);
  }

  @OnBothDatabases
  void aMalformedTemplateIsRefused() {
    assertRefused(() -> users.where("age", sql("between ? and ?", 1)), "has 2 ?", "given 1");
    assertRefused(() -> users.where("name", sql("= '?'", "x")), "has 0 ?", "given 1");
    assertRefused(() -> users.where("name", sql("= 'Ada")), "quote at index 2 is not closed");
    assertRefused(() -> users.where(sql("{name = 1")), "brace at index 0 is not closed");
    assertRefused(() -> users.where(sql("1 = 1 /* x")), "comment");
    assertRefused(() -> users.where(sql("1 = 1) or (1 = 1")), "closes nothing");
    assertRefused(() -> users.where(sql("(1 = 1")), "parenthesis");
    assertRefused(() -> users.where(sql("1 = 1; select 1")), "one condition");
    assertRefused(() -> users.where(sql(" -- nothing")), "empty");
  }

  @OnBothDatabases
  void sizesUpToTheLimitsWorkAndThosePastThemAreRefused() {
    assertRefused(() -> nested(100_000), "more than 64 deep");
    assertRefused(() -> users.where("mentor.".repeat(100_000) + "name", "x"), "more than 32 steps");
    assertRefused(
        () -> {
          Where doubled = is("age", 1);
          for (int i = 0; i < 60; i++) {
            doubled = and(doubled, doubled);
          }
        },
        "more than 100000 conditions");
    List<Where> ranges = IntStream.range(0, 70_000).mapToObj(Where::gt).toList();
    assertRefused(() -> users.where("age", and(ranges)).list(), "70000 parameters", "in(...)");

    assertThat(users.where(nested(63)).list()).containsExactly(c.grace, c.linus, c.loner);
    assertThat(users.where("mentor.".repeat(31) + "name", null).count()).isEqualTo(4);
    assertThat(users.where("chats.owner.".repeat(15) + "name", "Ada").count()).isEqualTo(3);
  }

  private static Where nested(int depth) {
    Where condition = is("age", 36);
    for (int i = 0; i < depth; i++) {
      condition = not(condition);
    }
    return condition;
  }

  @OnBothDatabases
  void theDatabasesRefusalHasTheStatementButNotTheValues() {
    Throwable refusal =
        catchThrowable(() -> users.where("name", sql("no_such_function(#, ?)", "s3cret")).list());

    StringWriter trace = new StringWriter();
    refusal.printStackTrace(new PrintWriter(trace));
    assertThat(refusal)
        .isInstanceOf(QueryException.class)
        .hasMessageContainingAll("no_such_function(", "select");
    assertThat(trace.toString()).doesNotContain("s3cret");
    assertThat(users.count()).isEqualTo(4);
  }

  @OnBothDatabases
  void aValueThatTheDatabaseQuotesInItsRefusalIsLeftOut(TestDatabase db) {
    List<String> templates =
        db.isSqlite()
            ? List.of("json_extract({settings}, ?) = 1")
            : List.of("to_tsquery(?) is null", "?::regclass is null", "?::int = 1");

    for (String template : templates) {
      for (String secret : List.of("my s3cret", "S3CRET's \"own\" (", "x.s3cret y")) {
        Throwable refusal = catchThrowable(() -> users.where(sql(template, secret)).list());
        StringWriter trace = new StringWriter();
        refusal.printStackTrace(new PrintWriter(trace));

        assertThat(refusal).isInstanceOf(QueryException.class).hasMessageContaining("select");
        assertThat(trace.toString()).doesNotContainIgnoringCase("s3cret");
      }
    }
  }

  @OnBothDatabases
  void textFromARequestNeverBecomesSql() {
    List<String> awkward =
        List.of(
            "a' or '1'='1",
            "\"",
            "a\"b\\",
            "$.x",
            "a.b",
            "[0]",
            "?",
            "{x}",
            "--",
            "",
            "é\n😀",
            "0");
    for (String text : awkward) {
      assertRefused(() -> users.orderBy("name" + text + " desc"), "User");
    }
    for (String key : awkward) {
      c.ada.links.put(key, "for " + key);
    }
    String plain = users.where("links.home", "x").toSql();

    for (String key : awkward) {
      Query<User> query = users.where("links." + key, "for " + key);
      assertThat(query.toSql()).isEqualTo(plain);
      assertThat(query.list()).as(key).containsExactly(c.ada);
      assertThat(users.where("links", contains(key)).list()).as(key).containsExactly(c.ada);
      assertThat(users.orderByDescending("links." + key).list()).as(key).endsWith(c.ada);
    }
  }
}
