package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Column;
import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.MappingException;
import dev.tacit.OrmException;
import dev.tacit.Table;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

class InheritanceTest extends MappingFixture {
  abstract static class Named extends Entity {
    String name = "";
  }

  @Table
  abstract static sealed class Animal extends Named permits Dog, Cat {
    @Nullable Keeper keeper;
  }

  static sealed class Dog extends Animal permits Puppy {
    int tricks;
  }

  static final class Cat extends Animal {
    int lives = 9;
  }

  static final class Puppy extends Dog {
    @Nullable Dog mother;
    final List<Cat> friends = new ArrayList<>();
  }

  static class Keeper extends Named {
    @Nullable Animal favourite;
    final List<Animal> fed = new ArrayList<>();

    @Inverse("keeper")
    final List<Dog> dogs = new ArrayList<>();
  }

  private static <T extends Named> T named(T object, String name) {
    object.name = name;
    return object;
  }

  @OnBothDatabases
  void eachClassWithATableHoldsItsOwnFields() {
    open(Animal.class);
    named(new Puppy(), "Rex").tricks = 2;
    orm.flush();

    assertThat(db.tableNames()).contains("animal", "dog", "cat", "puppy").doesNotContain("named");
    assertThat(db.columnNames("keeper")).contains("name").doesNotContain("_type");
    assertThat(db.columnNames("dog")).containsExactlyInAnyOrder("id", "tricks");
    assertThat(
            db.rows(
                "select _type, name, tricks from animal join dog using (id) join puppy using (id)"))
        .containsExactly(List.of("puppy", "Rex", 2L));
  }

  @OnBothDatabases
  void queriesAndRelationsGiveTheStoredClass() {
    open(Keeper.class);
    Keeper keeper = new Keeper();
    Puppy puppy = named(new Puppy(), "c");
    puppy.mother = named(new Dog(), "a");
    puppy.tricks = 3;
    keeper.favourite = puppy;
    keeper.fed.addAll(List.of(named(new Cat(), "b"), puppy.mother));
    restart();

    Keeper loaded = only(Keeper.class);
    assertThat(loaded.favourite).isInstanceOf(Puppy.class);
    assertThat(((Puppy) loaded.favourite).tricks).isEqualTo(3);
    assertThat(loaded.fed).hasExactlyElementsOfTypes(Cat.class, Dog.class);
    assertThat(orm.find(Animal.class).orderBy("name").list())
        .hasExactlyElementsOfTypes(Dog.class, Cat.class, Puppy.class);
    assertThat(orm.find(Dog.class).count()).isEqualTo(2);
    assertThat(one(Puppy.class, "mother.name", "a")).isSameAs(loaded.favourite);
    assertThat(orm.get(Animal.class, puppy.id())).containsSame(loaded.favourite);
    assertThat(orm.get(Cat.class, puppy.id())).isEmpty();
  }

  @OnBothDatabases
  void loadingAHierarchyTakesOneStatement() {
    open(Animal.class);
    for (int i = 0; i < 100; i++) {
      new Dog();
      new Cat();
      new Puppy();
    }
    restart();

    assertThat(orm.find(Animal.class).list()).hasSize(300);
    assertThat(sql.selects()).hasSize(1);
  }

  @OnBothDatabases
  void aChangeInASubclassTableCountsAsAChangeOfTheObject() {
    open(Animal.class);
    new Dog();
    restart();

    only(Dog.class).tricks = 5;
    orm.flush();

    assertThat(db.rows("select tricks, _version from dog join animal using (id)"))
        .containsExactly(List.of(5L, 2L));
  }

  @OnBothDatabases
  void aRollbackAndADeleteReachEveryTable() {
    open(Animal.class);
    Puppy puppy = named(new Puppy(), "Rex");
    puppy.friends.add(new Cat());
    rolledBack(
        () -> {
          puppy.name = "Max";
          puppy.tricks = 7;
          new Puppy();
        });
    assertThat(puppy.name + puppy.tricks).isEqualTo("Rex0");
    assertThat(db.numbers("select tricks from dog")).containsExactly(0L);

    puppy.delete();
    orm.flush();

    assertThat(db.texts("select _type from animal")).containsExactly("cat");
    assertThat(db.count("dog") + db.count("puppy") + db.count("puppy___friends_jt")).isZero();
  }

  @OnBothDatabases
  void anInverseOfASubclassHoldsOnlyThatSubclass() {
    open(Keeper.class);
    Keeper keeper = new Keeper();
    new Cat().keeper = keeper;
    new Puppy().keeper = keeper;
    assertThat(keeper.dogs).hasExactlyElementsOfTypes(Puppy.class);
    restart();

    assertThat(only(Keeper.class).dogs).hasExactlyElementsOfTypes(Puppy.class);
  }

  @OnBothDatabases
  void aRowOfAnUnknownClassOrWithoutItsSubclassRowIsNotPassedOffAsAnother() {
    open(Animal.class);
    new Cat();
    restart();

    db.execute("delete from cat");
    assertThatThrownBy(() -> orm.find(Animal.class).list())
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("cat");

    db.execute("update animal set _type = 'unicorn'");
    assertThatThrownBy(() -> orm.find(Animal.class).list())
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("unicorn", "animal");
  }

  abstract static class Node<K, V, N extends Node<K, V, N>> extends Entity {
    K id;
    V value;
    final List<V> history = new ArrayList<>();
    @Nullable N parent;

    @Inverse("parent")
    final List<N> children = new ArrayList<>();
  }

  abstract static class NumberedNode<V, N extends NumberedNode<V, N>> extends Node<Long, V, N> {}

  static class Deadline extends NumberedNode<LocalDate, Deadline> {
    Deadline(LocalDate day) {
      value = day;
    }
  }

  static class Folder extends Node<String, Integer, Folder> {
    Folder(String path) {
      id = path;
      value = 1;
    }
  }

  @OnBothDatabases
  void aGenericBaseMeansWhatEachSubclassSays() {
    LocalDate day = LocalDate.of(2024, 2, 29);
    open(Deadline.class, Folder.class);
    new Deadline(day).children.add(new Deadline(day.plusDays(1)));
    Folder root = new Folder("/");
    root.history.add(4);
    new Folder("/tmp").parent = root;
    restart();

    Deadline deadline = one(Deadline.class, "value", day);
    assertThat(deadline.id).isEqualTo(1L);
    assertThat(deadline.children.get(0).value).isEqualTo(day.plusDays(1));
    assertThat(orm.get(Folder.class, "/tmp").orElseThrow().parent.history).containsExactly(4);
    assertThat(db.text("select parent_id from folder where id = '/tmp'")).isEqualTo("/");
  }

  static class Shape extends Named {
    String label = "shape";
  }

  @SuppressWarnings("HidingField")
  static class Circle extends Shape {
    String label = "circle";
  }

  @SuppressWarnings("HidingField")
  static class Badge extends Named {
    @Column(name = "badge_name")
    String name = "own";
  }

  @OnBothDatabases
  void aHiddenFieldAndTheOneThatHidesItAreBothStored() {
    open(Circle.class, Badge.class);
    ((Shape) new Circle()).label = "upper";
    ((Named) new Badge()).name = "inherited";
    restart();

    Circle circle = one(Circle.class, "label", "circle");
    assertThat(((Shape) circle).label).isEqualTo("upper");
    assertThat(one(Shape.class, "label", "upper")).isSameAs(circle);
    assertThat(db.rows("select name, badge_name from badge"))
        .containsExactly(List.of("inherited", "own"));
  }

  @OnSqlite
  void anObjectOfAnUnlistedSubclassIsNotDroppedInSilence() {
    open(Shape.class);

    assertThatThrownBy(Circle::new)
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("Circle");
    orm.flush();
    assertThat(db.count("shape")).isZero();
  }
}
