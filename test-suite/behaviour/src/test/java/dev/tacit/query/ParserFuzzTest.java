package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.query.Chats.User;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Random text gives a result or a QueryException, whichever parser it is fed to. */
class ParserFuzzTest {
  private static final int TRIES = Integer.getInteger("tacit.texts", 1500);
  private static final List<String> PATHS =
      List.of(
          "name",
          "age",
          "id",
          "updatedAt",
          "mentor",
          "mentor.mentor.name",
          "chats",
          "roles",
          "chats.messages.sender",
          "messages.chat.members.age",
          "settings.theme",
          "links.home");
  private static final List<String> TEMPLATES =
      List.of(
          "# is not null",
          "{name} = ?",
          "? < # and # <> 'it''s ?'",
          "({chats.owner.name} = {name} or {age} > 30) -- ?",
          "/* {x} */ coalesce({mentor.settings.theme}, ?) <> \"name\"");
  private static final List<String> PIECES =
      List.of(
          ".",
          "..",
          "0",
          "99999999999",
          "-1",
          "{",
          "}",
          "{}",
          "{name}",
          "{roles}",
          "{chats}",
          "#",
          "##",
          "?",
          "??",
          "?1",
          "'",
          "''",
          "\"",
          "`",
          "[",
          "]",
          "$",
          "$$",
          "$a$",
          "$1",
          "E'",
          "U&'",
          "\\",
          "--",
          "/*",
          "*/",
          "\n",
          "\r",
          "(",
          ")",
          ",",
          " = ",
          " or ",
          " is null",
          ";",
          ":",
          "::",
          "@",
          "%",
          "\0",
          "é",
          "😀",
          "\ud800",
          " ",
          "true");

  private final Random random = new Random(Long.getLong("tacit.seed", 1));
  private int results;
  private int refusals;

  @OnBothDatabases
  void paths(TestDatabase db) {
    Query<User> users = new Chats(db).users();

    for (int i = 0; i < TRIES; i++) {
      String path = damaged(PATHS);
      attempt(path, () -> users.where(path, "x"));
      attempt(path, () -> users.where(path, null));
      attempt(path, () -> users.where(path, contains(path)));
      attempt(path, () -> users.orderBy(path));
      attempt(path, () -> users.with(path));
    }

    assertBothOutcomesAndNoDamage(users);
  }

  @OnBothDatabases
  void templates(TestDatabase db) {
    Query<User> users = new Chats(db).users();

    for (int i = 0; i < TRIES; i++) {
      String template = damaged(TEMPLATES);
      long marks = template.chars().filter(c -> c == '?').count();
      Object[] values = Collections.nCopies(random.nextInt((int) marks + 1), "Ada").toArray();
      attempt(template, () -> users.where(sql(template, values)));
      attempt(template, () -> users.where(pick(PATHS), sql(template, values)));
    }

    assertBothOutcomesAndNoDamage(users);
  }

  /** Pure noise is refused at its first character, so most texts start out valid. */
  private String damaged(List<String> valid) {
    StringBuilder text = new StringBuilder(random.nextInt(8) == 0 ? "" : pick(valid));
    for (int edits = random.nextInt(5); edits > 0; edits--) {
      int at = random.nextBoolean() ? text.length() : random.nextInt(text.length() + 1);
      switch (random.nextInt(6)) {
        case 0 -> text.delete(at, at + 1 + random.nextInt(4));
        case 1 -> text.insert(at, (char) random.nextInt(random.nextBoolean() ? 128 : 65_536));
        case 2 -> text.insert(at, "." + pick(PATHS));
        default -> text.insert(at, pick(PIECES));
      }
    }
    return text.toString();
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }

  private void attempt(String text, Supplier<Query<User>> query) {
    try {
      query.get().list();
      results++;
    } catch (QueryException expected) {
      refusals++;
    } catch (RuntimeException e) {
      throw new AssertionError("For the text <" + text + ">", e);
    }
  }

  private void assertBothOutcomesAndNoDamage(Query<User> users) {
    assertThat(results).isGreaterThan(TRIES / 10);
    assertThat(refusals).isGreaterThan(TRIES / 10);
    assertThat(users.count()).isEqualTo(4);
  }
}
