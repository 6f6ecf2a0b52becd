package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Inverse;
import dev.tacit.Orm;
import dev.tacit.QueryException;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

class HierarchyQueriesTest {
  static class Keeper extends Entity {
    @Id final String code;

    @Inverse("keeper")
    List<Animal> animals = new ArrayList<>();

    @Inverse("keeper")
    List<Dog> dogs = new ArrayList<>();

    @Inverse("fans")
    List<Dog> admiredDogs = new ArrayList<>();

    @Inverse("holder")
    @Nullable Badge badge;

    Keeper(String code) {
      this.code = code;
    }
  }

  static class Badge extends Entity {
    Keeper holder;
    int order;
  }

  static class Animal extends Entity {
    String from;
    @Nullable Keeper keeper;
    Set<Keeper> fans = new LinkedHashSet<>();

    Animal(String from, Keeper keeper) {
      this.from = from;
      this.keeper = keeper;
      fans.add(keeper);
    }
  }

  static class Dog extends Animal {
    int tricks;

    Dog(String from, Keeper keeper, int tricks) {
      super(from, keeper);
      this.tricks = tricks;
    }
  }

  @OnBothDatabases
  void pathsReachInheritedFieldsAndNarrowedInverses(TestDatabase db) {
    Orm orm = db.closeAfterTest(Orm.open(db.url(), Keeper.class, Dog.class));
    Keeper ann = new Keeper("ann");
    Keeper bob = new Keeper("Bob");
    Animal cat = new Animal("Oslo", ann);
    Dog rex = new Dog("Oslo", bob, 3);
    Dog fido = new Dog("Bern", bob, 1);

    assertThat(orm.find(Animal.class).where("from", "Oslo").list()).containsExactly(cat, rex);
    assertThat(orm.find(Dog.class).where("from", "Oslo").list()).containsExactly(rex);
    assertThat(orm.find(Dog.class).where("from", "Oslo").count()).isEqualTo(1);
    assertThat(orm.find(Dog.class).where("fans", bob).orderBy("from").stream())
        .containsExactly(fido, rex);
    assertThat(orm.find(Keeper.class).where("animals.from", "Oslo").list())
        .containsExactly(bob, ann);
    assertThat(orm.find(Keeper.class).where("dogs.from", "Oslo").list()).containsExactly(bob);
    assertThat(orm.find(Keeper.class).where("dogs", cat).list()).isEmpty();
    assertThat(orm.find(Keeper.class).where("dogs.tricks", gt(2)).list()).containsExactly(bob);
    assertThat(orm.find(Keeper.class).where("admiredDogs", null).list()).containsExactly(ann);
    assertThat(orm.find(Animal.class).where("keeper.code", "ann").list()).containsExactly(cat);
    assertThat(orm.find(Animal.class).where("keeper", "ann").list()).containsExactly(cat);
    assertThatThrownBy(() -> orm.find(Animal.class).where("tricks", 1))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("a field of Dog, not of Animal");
  }

  @OnBothDatabases
  void relationsOfEveryKindLoadSubclassesInBatches(TestDatabase db) {
    Statements statements = new Statements();
    Orm.Builder builder = Orm.builder().url(db.url()).entities(Keeper.class, Dog.class);
    Orm orm = db.closeAfterTest(builder.onStatement(statements).open());
    for (int i = 0; i < 100; i++) {
      Keeper keeper = new Keeper("k" + i);
      new Animal("Oslo", keeper);
      new Dog("Bern", keeper, i);
      new Badge().holder = keeper;
    }
    orm.flush();
    statements.clear();

    for (Animal animal : OtherThread.get(orm.find(Animal.class)::list)) {
      Keeper keeper = animal.keeper;
      assertThat(animal.fans).containsExactly(keeper);
      assertThat(keeper.animals).hasSize(2).contains(animal).hasAtLeastOneElementOfType(Dog.class);
      assertThat(keeper.dogs).extracting(dog -> "k" + dog.tricks).containsExactly(keeper.code);
      assertThat(keeper.admiredDogs).isEqualTo(keeper.dogs);
      assertThat(keeper.badge.holder).isSameAs(keeper);
    }

    // The query, and at most three batches of each of the six relations.
    assertThat(statements.all()).hasSizeLessThanOrEqualTo(19);
  }

  @OnBothDatabases
  void theInverseOfAOneToOneIsAToOne(TestDatabase db) {
    Orm orm = db.closeAfterTest(Orm.open(db.url(), Keeper.class, Dog.class));
    Keeper ann = new Keeper("ann");
    Keeper bob = new Keeper("bob");
    Badge badge = new Badge();
    badge.holder = bob;
    badge.order = 7;

    assertThat(orm.find(Keeper.class).where("badge", null).list()).containsExactly(ann);
    assertThat(orm.find(Keeper.class).where("badge", badge).list()).containsExactly(bob);
    assertThat(orm.find(Keeper.class).orderBy("badge.order").with("badge").list())
        .containsExactly(bob, ann);
  }
}
