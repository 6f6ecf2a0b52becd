package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.query.Chats.*;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;

class ConditionsTest {
  private Chats c;

  @BeforeEach
  void populate(TestDatabase db) {
    c = new Chats(db);
  }

  private List<User> users(String path, Object valueOrWhere) {
    return c.users().where(path, valueOrWhere).list();
  }

  private List<Chat> chats(String path, Object valueOrWhere) {
    return c.chats().where(path, valueOrWhere).list();
  }

  @OnBothDatabases
  void nullIsAValueAndNotIsTheTrueComplement() {
    assertThat(users("age", null)).containsExactly(c.loner);
    assertThat(users("age", not(null))).containsExactly(c.ada, c.grace, c.linus);
    assertThat(users("age", not(36))).containsExactly(c.grace, c.linus, c.loner);
    assertThat(users("age", not(gt(30)))).containsExactly(c.linus, c.loner);
    assertThat(users("age", in(21, null))).containsExactly(c.linus, c.loner);
    assertThat(users("age", not(in(21, 36)))).containsExactly(c.grace, c.loner);
    assertThat(users("age", in())).isEmpty();
    assertThat(users("age", not(in(List.of())))).hasSize(4);
    assertThat(users("age", and())).hasSize(4);
    assertThat(users("age", or())).isEmpty();
    assertThat(users("mentor.name", null)).containsExactly(c.ada, c.loner);
  }

  @OnBothDatabases
  void numbersOfAnyTypeCompareByValue() {
    assertThat(users("age", 36L)).containsExactly(c.ada);
    assertThat(users("age", lt(Long.MAX_VALUE))).hasSize(3);
    assertThat(users("age", lt(22L))).containsExactly(c.linus);
    assertThat(users("age", in(new long[] {21, 1L << 40}))).containsExactly(c.linus);
    assertThat(users("donations", and(gt(9), lt(10_000)))).containsExactly(c.ada);
    assertThat(users("donations", 1500.5)).containsExactly(c.ada);
    assertThat(users("donations", in(new BigDecimal("9.00"), 10_000)))
        .containsExactly(c.grace, c.linus);
  }

  @OnBothDatabases
  void textMatchesAreCaseSensitiveAndEscapable() {
    User odd = new User("5%_[*?]\\é", 1);

    assertThat(users("name", like("L%"))).containsExactly(c.linus);
    assertThat(users("name", like("_da"))).containsExactly(c.ada);
    assertThat(users("name", like("5\\%\\_[*?]\\\\_"))).containsExactly(odd);
    assertThat(users("name", like("*"))).isEmpty();
    assertThat(users("name", like("[AG]%"))).isEmpty();
    assertThat(users("name", contains("%"))).containsExactly(odd);
    assertThat(users("name", contains("A"))).containsExactly(c.ada);
  }

  @OnBothDatabases
  void entitiesAndKeysStandForEachOther() {
    assertThat(users("mentor", c.grace)).containsExactly(c.linus);
    assertThat(users("mentor", c.grace.id())).containsExactly(c.linus);
    assertThat(users("mentor.id", c.grace.id().toString())).containsExactly(c.linus);
    assertThat(users("mentor", in(c.grace, c.ada.id()))).containsExactly(c.grace, c.linus);
    assertThat(c.users().where(not(c.ada)).count()).isEqualTo(3);
    assertThat(users("id", UUID.randomUUID())).isEmpty();
    assertThat(users("mentor", Orm.unsaved(() -> new User("nobody", 1)))).isEmpty();
    assertThat(users("updatedAt", le(Instant.now().plusSeconds(60)))).hasSize(4);
    assertThat(c.users().where("mentor.id", c.ada.id()).toSql()).doesNotContain("join");
  }

  @OnBothDatabases
  void eachRootComesOnceHoweverManyElementsMatch() {
    Query<User> talkative = c.users().where("chats.messages.text", or("hi", "bye"));

    assertThat(talkative.list()).containsExactly(c.ada, c.grace, c.linus);
    assertThat(talkative.count()).isEqualTo(3);
    assertThat(talkative.offset(1).limit(1).list()).containsExactly(c.grace);
    assertThat(chats("members", c.ada)).containsExactly(c.engines);
  }

  @OnBothDatabases
  void conditionsGroupedUnderARelationMeanTheSameElement() {
    assertThat(chats("messages", and(is("sender", c.ada), is("text", "hi"))))
        .containsExactly(c.engines);
    assertThat(c.chats().where("messages.sender", c.ada).where("messages.text", "hi").list())
        .containsExactly(c.engines, c.compilers);
    assertThat(chats("members", and(not(c.grace), is("age", gt(30))))).containsExactly(c.engines);
  }

  @OnBothDatabases
  void conditionsThatOnlyNameObjectsAreAboutMembership() {
    assertThat(chats("members", and(c.grace, c.linus))).containsExactly(c.compilers);
    assertThat(chats("members", not(c.ada))).containsExactly(c.compilers, c.empty);
    assertThat(chats("members", or(c.ada, null))).containsExactly(c.engines, c.empty);
    assertThat(chats("members", not(null))).containsExactly(c.engines, c.compilers);
    assertThat(chats("members", and(contains(is("age", 21)), contains(is("age", 85)))))
        .containsExactly(c.compilers);
    assertThat(chats("members", not(contains(is("age", lt(30))))))
        .containsExactly(c.engines, c.empty);
  }

  @OnBothDatabases
  void queriesOfOneShapeShareTheirTextButNotTheirValues() {
    List<Integer> ages = new ArrayList<>(List.of(36));
    Query<User> before = c.users().where("age", in(ages));
    ages.addAll(List.of(21, 85));
    Query<User> after = c.users().where("age", in(ages));

    assertThat(before.toSql()).isSameAs(after.toSql()).doesNotContain("36");
    assertThat(before.list()).containsExactly(c.ada);
    assertThat(after.list()).hasSize(3);
  }

  @OnBothDatabases
  void conditionsSeeUnflushedChangesToEveryTableThatTheyRead() {
    c.grace.name = "Hopper";
    assertThat(chats("messages.sender.name", "Hopper")).containsExactly(c.engines);
    c.empty.members.add(c.loner);
    assertThat(users("chats", c.empty)).containsExactly(c.loner);
    c.empty.name = "Renamed";
    assertThat(
            c.users().where(sql("# in (select owner_id from chat where name = 'Renamed')")).list())
        .containsExactly(c.linus);
  }
}
