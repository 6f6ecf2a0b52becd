package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Unique;
import dev.tacit.testing.OnBothDatabases;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

class OneToOneTest extends MappingFixture {
  static class Person extends Entity {
    String name;

    @Inverse("user")
    @Nullable Desk desk;

    @Inverse("holder")
    @Nullable Passport passport;

    Person(String name) {
      this.name = name;
    }
  }

  static class Desk extends Entity {
    @Unique String label;
    @Nullable Person user;

    Desk(String label, @Nullable Person user) {
      this.label = label;
      this.user = user;
    }
  }

  static class Passport extends Entity {
    String code;
    Person holder;

    Passport(String code, Person holder) {
      this.code = code;
      this.holder = holder;
    }
  }

  private Person ada;
  private Person bob;

  @BeforeEach
  void storePeople() {
    open(builder -> builder.entities(Person.class).onError(expected -> {}));
    for (String name : new String[] {"ada", "bob"}) {
      Person person = new Person(name);
      new Desk(name + "'s", person);
      new Passport(name + "'s", person);
    }
    restart();
    ada = one(Person.class, "name", "ada");
    bob = one(Person.class, "name", "bob");
  }

  private String stored(String select) {
    orm.flush();
    return db.text(select + " = (select id from person where name = 'ada')");
  }

  @OnBothDatabases
  void aNewObjectDisplacesAPartnerThatWasNeverLoaded() {
    Desk fresh = new Desk("fresh", ada);

    assertThat(ada.desk).isSameAs(fresh);
    assertThat(one(Desk.class, "label", "ada's").user).isNull();
    assertThat(stored("select label from desk where user_id")).isEqualTo("fresh");
  }

  @OnBothDatabases
  void aRollbackBringsTheDisplacedPartnerBack() {
    rolledBack(() -> one(Desk.class, "label", "bob's").user = ada);

    assertThat(ada.desk.label).isEqualTo("ada's");
    assertThat(ada.desk.user).isSameAs(ada);
    assertThat(bob.desk.label).isEqualTo("bob's");
    assertThat(stored("select label from desk where user_id")).isEqualTo("ada's");
  }

  @OnBothDatabases
  void partnersCanBeSwapped() {
    orm.transaction(
        () -> {
          Desk desk = ada.desk;
          ada.desk = bob.desk;
          bob.desk = desk;
          Passport first = ada.passport;
          Passport second = bob.passport;
          first.holder = bob;
          assertThat(bob.passport).isSameAs(first);
          second.holder = ada;
        });

    assertThat(ada.passport.code + bob.desk.label).isEqualTo("bob'sada's");
    assertThat(stored("select label from desk where user_id")).isEqualTo("bob's");
    assertThat(stored("select code from passport where holder_id")).isEqualTo("bob's");
  }

  @OnBothDatabases
  void aRequiredPartnerIsNeverLeftWithoutOne() {
    Passport bobs = bob.passport;

    assertThatThrownBy(() -> ada.passport = bobs)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Passport.holder");
    assertThat(bobs.holder).isSameAs(bob);

    orm.transaction(
        () -> {
          Passport old = ada.passport;
          new Passport("renewed", ada);
          old.delete();
        });
    assertThat(ada.passport.code).isEqualTo("renewed");
    assertThat(stored("select code from passport where holder_id")).isEqualTo("renewed");
  }

  @OnBothDatabases
  void discardingARefusedChangeRestoresTheInverse() {
    Passport passport = ada.passport;
    Desk desk = ada.desk;
    passport.holder = bob;
    desk.label = "bob's";
    assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);
    assertThat(ada.passport).isNull();

    orm.refresh(passport);
    orm.refresh(desk);

    assertThat(ada.passport).isSameAs(passport);
    assertThat(ada.desk).isSameAs(desk);
    assertThat(bob.passport.code).isEqualTo("bob's");
  }
}
