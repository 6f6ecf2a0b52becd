package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.OrmException;
import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.query.Chats.*;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

class ResultsTest {
  private Chats c;

  @BeforeEach
  void populate(TestDatabase db) {
    c = new Chats(db);
  }

  @OnBothDatabases
  void nullSortsLastTextByCodePointAndTiesById() {
    User accented = new User("Émile", 36);

    assertThat(c.users().orderBy("name").list())
        .containsExactly(c.ada, c.grace, c.linus, c.loner, accented);
    assertThat(c.users().orderBy("age").list())
        .containsExactly(c.linus, c.ada, accented, c.grace, c.loner);
    assertThat(c.users().orderByDescending("age").list())
        .containsExactly(c.loner, c.grace, c.ada, accented, c.linus);
    assertThat(c.users().orderBy("mentor.name").orderByDescending("donations").list())
        .containsExactly(c.grace, c.linus, c.ada, c.loner, accented);
  }

  @OnBothDatabases
  void everyWayToAskAgreesWithTheList() {
    Query<User> sorted = c.users().orderByDescending("donations");
    List<User> all = List.of(c.grace, c.ada, c.linus, c.loner);

    for (int offset : new int[] {0, 1, 3, 4, 9}) {
      for (int limit : new int[] {-1, 0, 1, 2, 9}) {
        Query<User> page = limit < 0 ? sorted.offset(offset) : sorted.limit(limit).offset(offset);
        List<User> expected = all.stream().skip(offset).limit(limit < 0 ? 9 : limit).toList();

        assertThat(page.list()).isEqualTo(expected);
        assertThat(page.stream()).isEqualTo(expected);
        assertThat(page.count()).isEqualTo(expected.size());
        assertThat(page.exists()).isEqualTo(!expected.isEmpty());
        assertThat(page.first()).isEqualTo(expected.stream().findFirst());
      }
    }
  }

  @OnBothDatabases
  void oneRefusesSeveralResults() {
    assertThat(c.users().where("name", "Ada").one()).containsSame(c.ada);
    assertThat(c.users().where("name", "Bob").one()).isEmpty();
    assertThatThrownBy(() -> c.users().where("age", gt(30)).one())
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("more than one User");
  }

  @OnBothDatabases
  void toSqlIsWhatListSends() {
    Query<User> query = c.users().where("chats.name", "Engines").orderBy("age").limit(3);
    String text = query.toSql();
    assertThat(c.statements.all()).isEmpty();

    query.list().clear();

    assertThat(c.statements.all()).containsExactly(text);
    assertThat(text).doesNotContain("Engines");
  }

  @OnBothDatabases
  void deleteCascadesAndUpdatesLoadedObjects(TestDatabase db) {
    assertThat(c.ada.messages).hasSize(2);
    assertThat(c.grace.chats).containsExactly(c.engines, c.compilers);

    assertThat(c.chats().where("members", c.grace).orderBy("name").limit(1).delete()).isEqualTo(1);

    assertThat(db.texts("select name from chat order by 1")).containsExactly("Empty", "Grace");
    assertThat(db.count("message")).isEqualTo(2);
    assertThat(c.ada.messages).extracting(message -> message.chat).containsExactly(c.compilers);
    assertThat(c.grace.chats).containsExactly(c.compilers);
    assertThatThrownBy(() -> c.engines.name = "x").hasMessageContaining("deleted");
  }

  @OnBothDatabases
  void deleteClearsOptionalReferencesAndLinks(TestDatabase db) {
    c.ada.mentor = c.loner;
    c.empty.members.add(c.loner);

    assertThat(c.users().where("age", null).delete()).isEqualTo(1);

    assertThat(c.ada.mentor).isNull();
    assertThat(c.empty.members).isEmpty();
    assertThat(db.count("user")).isEqualTo(3);
    assertThat(c.users().where("age", null).delete()).isZero();
  }

  @OnBothDatabases
  void deleteOfResultsWithDependentsDeletesNone(TestDatabase db) {
    assertThatThrownBy(() -> c.users().where("name", in("loner", "Linus")).delete())
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("owner");

    c.loner.age = 50;
    c.orm.flush();
    assertThat(db.number("select count(age) from \"user\"")).isEqualTo(4);
  }
}
