package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Cascade;
import dev.tacit.Column;
import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Index;
import dev.tacit.Inverse;
import dev.tacit.Junction;
import dev.tacit.MappingException;
import dev.tacit.Table;
import dev.tacit.Unique;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

class MappingErrorsTest extends MappingFixture {
  static class Plain {
    int count;
  }

  abstract static class Base extends Entity {}

  static class Tag extends Entity {
    String label = "";
  }

  record Note(Tag tag) {}

  static class BadFields extends Entity {
    Plain mutable;
    Note entityInJson;
    Map<String, Tag> entitiesInMap;
    Tag[] entitiesInArray;
    ArrayList<Tag> concrete;
    Base tableless;
    Entity anything;
  }

  @OnBothDatabases
  void listsEveryProblemAndCreatesNothing() {
    List<String> problems = problemsOf(BadFields.class);

    assertProblem(problems, "BadFields.mutable", "Plain", "@Json");
    assertProblem(problems, "BadFields.entityInJson", "Tag", "entity");
    assertProblem(problems, "BadFields.entitiesInMap", "Tag", "entity");
    assertProblem(problems, "BadFields.entitiesInArray", "Tag", "entity");
    assertProblem(problems, "BadFields.concrete", "List or a Set");
    assertProblem(problems, "BadFields.tableless", "add @Table to Base");
    assertProblem(problems, "BadFields.anything", "any entity");
    assertThat(problems).hasSize(7);
    assertThat(db.tableNames()).isEmpty();
  }

  @Unique({"name", "nmae"})
  @Index
  static class BadMarks extends Entity {
    String name;
    @Cascade List<Tag> cascading;
    @Junction Tag joined;
    @Unique Set<Tag> unique;

    @Column(name = "x")
    List<Tag> named;

    @Inverse("label")
    String text;

    @Index("name")
    String indexed;
  }

  @OnSqlite
  void refusesAnnotationsThatWouldDoNothing() {
    List<String> problems = problemsOf(BadMarks.class);

    assertProblem(problems, "BadMarks.cascading", "@Cascade", "to-one");
    assertProblem(problems, "BadMarks.joined", "@Junction", "to-many");
    assertProblem(problems, "BadMarks.unique", "@Unique", "no column");
    assertProblem(problems, "BadMarks.named", "@Column", "@Junction");
    assertProblem(problems, "BadMarks.text", "@Inverse", "entity");
    assertProblem(problems, "BadMarks.indexed", "@Index", "on the class");
    assertThat(problems).anyMatch(each -> each.startsWith("BadMarks: @Unique names \"nmae\""));
    assertThat(problems).anyMatch(each -> each.startsWith("BadMarks: @Index on a class needs"));
    assertThat(problems).hasSize(8);
  }

  static class Shelf extends Entity {
    @Inverse("shelve")
    List<Book> misspelt;

    @Inverse("title")
    List<Book> ofValue;

    @Inverse("tag")
    List<Book> ofOtherClass;

    @Inverse("wishedBy")
    Book singleOfMany;

    @Inverse("mirror")
    List<Book> mirror;
  }

  static class Book extends Entity {
    String title;
    Shelf shelf;
    Tag tag;
    Set<Shelf> wishedBy;

    @Inverse("mirror")
    List<Shelf> mirror;
  }

  @OnSqlite
  void refusesWrongInverses() {
    List<String> problems = problemsOf(Shelf.class);

    assertProblem(problems, "Shelf.misspelt", "Did you mean \"shelf\" or \"wishedBy\"?");
    assertProblem(problems, "Shelf.ofValue", "Book.title", "not a relation");
    assertProblem(problems, "Shelf.ofOtherClass", "refers to Tag and not to Shelf");
    assertProblem(problems, "Shelf.singleOfMany", "List or a Set");
    assertProblem(problems, "Shelf.mirror", "Remove one @Inverse");
    assertProblem(problems, "Book.mirror", "Remove one @Inverse");
  }

  static class TwoKeys extends Entity {
    @Id int first;
    @Id int second;
  }

  static class InexactKey extends Entity {
    double id;
  }

  static class RelationKey extends Entity {
    @Id Tag tag;
  }

  static class KeyBelowRoot extends Tag {
    long id;
  }

  static class RefersToBadKey extends Entity {
    InexactKey target;
    List<RelationKey> targets;
  }

  @OnSqlite
  void refusesKeysThatCannotWorkWithoutBlamingTheirReferrers() {
    List<String> problems = problemsOf(TwoKeys.class, KeyBelowRoot.class, RefersToBadKey.class);

    assertProblem(problems, "TwoKeys.second", "TwoKeys.first", "@Unique");
    assertProblem(problems, "InexactKey.id", "Double cannot be a key");
    assertProblem(problems, "RelationKey.tag", "relation cannot be the key");
    assertProblem(problems, "KeyBelowRoot.id", "topmost class");
    assertThat(problems).hasSize(4);
  }

  @Table(name = "TAG")
  static class OtherTag extends Entity {}

  static class TacitLog extends Entity {}

  abstract static class Named extends Entity {
    String name;
  }

  @SuppressWarnings("HidingField")
  static class Clashes extends Named {
    String name;
    Tag tag;
    UUID tagId;
    LocalDateTime updatedAt;
    double xmin;
  }

  @OnBothDatabases
  void refusesNamesThatAreTakenOnEitherDatabase() {
    List<String> problems = problemsOf(Tag.class, OtherTag.class, TacitLog.class, Clashes.class);

    assertProblem(problems, OtherTag.class.getName(), Tag.class.getName(), "@Table(name");
    assertProblem(problems, TacitLog.class.getName(), "reserved");
    assertProblem(problems, "Clashes.name", "taken by Named.name", "@Column(name");
    assertProblem(problems, "Clashes.tagId", "\"tag_id\"", "Clashes.tag");
    assertProblem(problems, "Clashes.updatedAt", "Instant");
    assertProblem(problems, "Clashes.xmin", "PostgreSQL");
    assertThat(problems).hasSize(6);
  }

  @OnSqlite
  void refusesAnAbstractClassThatIsListedAlone() {
    assertProblem(problemsOf(Base.class), "Base", "subclasses", "@Table");
  }

  @OnSqlite
  void refusesAQueryOfAClassWithoutATable() {
    open(Tag.class);

    assertThatThrownBy(() -> orm.find(Base.class).list())
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("add @Table");
    assertThatThrownBy(() -> orm.find(Book.class).list())
        .isInstanceOf(MappingException.class)
        .hasMessageContainingAll("Book", "not mapped");
  }
}
