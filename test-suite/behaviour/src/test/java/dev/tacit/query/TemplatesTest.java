package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.QueryException;
import dev.tacit.Where;
import dev.tacit.query.Chats.*;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

class TemplatesTest {
  private Chats c;

  @BeforeEach
  void populate(TestDatabase db) {
    c = new Chats(db);
  }

  private List<User> users(Where condition) {
    return c.users().where(condition).list();
  }

  @OnBothDatabases
  void theColumnGoesOnTheLeftOrAtEachHash() {
    assertThat(users(is("donations", and(sql("> ?", 1200), sql("< ?", 5700)))))
        .containsExactly(c.ada);
    assertThat(users(is("donations", sql("? < # AND # < ?", 1200, 5700)))).containsExactly(c.ada);
    assertThat(users(is("donations", sql("# * 2 = ?", new BigDecimal("18.0")))))
        .containsExactly(c.linus);
    assertThat(users(is("settings", sql("#->>'theme' = ?", "dark")))).containsExactly(c.ada);
    assertThat(users(is("settings.fontSize", sql("< ?", 10)))).containsExactly(c.grace);
    assertThat(users(is("mentor", sql("= ?", c.ada)))).containsExactly(c.grace);
    assertThat(users(is("age", sql("> {mentor.age}")))).containsExactly(c.grace);
    assertThat(users(is("age", sql("coalesce(#, ?) is null", (Object) null))))
        .containsExactly(c.loner);
    assertThat(users(not(is("age", sql("> 30"))))).containsExactly(c.linus, c.loner);
  }

  @OnBothDatabases
  void pathsWithACommonPrefixMeanTheSameElement() {
    assertThat(users(sql("{chats.messages.sender.name} = ?", "Linus")))
        .containsExactly(c.grace, c.linus);
    assertThat(users(is("chats", sql("{owner.name} = {name}")))).containsExactly(c.grace, c.linus);
    assertThat(
            c.chats()
                .where(sql("{messages.sender} = ? and {messages.text} = ?", c.ada, "bye"))
                .list())
        .containsExactly(c.compilers);
    assertThat(users(sql("{chats} = ?", c.engines))).containsExactly(c.ada, c.grace);
  }

  @OnBothDatabases
  void aPathThroughAnEmptyRelationIsNull() {
    assertThat(users(sql("{chats.name} = 'Engines' or {name} = 'loner'")))
        .containsExactly(c.ada, c.grace, c.loner);
    assertThat(users(sql("{chats.messages.id} is null"))).containsExactly(c.loner);
  }

  @OnBothDatabases
  void quotesAndCommentsHidePlaceholders() {
    User odd = new User("it's ? # {name}", 1);

    assertThat(users(is("name", sql("= 'it''s ? # {name}' /* ? # { */ and {age} = ? -- ? '", 1))))
        .containsExactly(odd);
    assertThat(c.users().where(sql("{age} = 21 or {age} = 36 -- note")).where("name", "Ada").list())
        .containsExactly(c.ada);
  }

  @OnPostgres
  void doubledMarksAreOperatorsAndPostgresQuotesAreKnown() {
    assertThat(users(is("roles", sql("# ?? ?", "admin")))).containsExactly(c.ada);
    assertThat(users(is("settings", sql("# ##>> '{theme}' = ?", "dark")))).containsExactly(c.ada);
    assertThat(users(is("name", sql("not in ($$?'$$, $q$ $$ # $q$, E'\\'?') /* /* ? */ ? */"))))
        .hasSize(4);
  }

  @OnSqlite
  void whatSqliteWouldTakeForAParameterIsRefused() {
    for (String template :
        List.of("{age} = :age", "{age} = @a", "{age} = $a", "{age} = ?1", "{age} ?? 1")) {
      assertThatThrownBy(() -> c.users().where(sql(template))).isInstanceOf(QueryException.class);
    }
    assertThat(users(sql("(select 1 as [a?]) = (select 1 as `#`)"))).hasSize(4);
  }
}
