package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.integrations.library.Author;
import dev.tacit.integrations.library.Library;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.util.Arrays;
import java.util.List;

/** Shapes of code that have broken the enhancers of other ORMs. */
class RewritingTest {
  record Point(int x, int y) {}

  static class Place extends Entity {
    final String name;
    Point position;
    private int visits;

    Place(Builder builder) {
      name = builder.name;
      position = builder.position;
    }

    static class Builder {
      String name;
      Point position;
    }

    class Visitor {
      void visit() {
        visits++;
      }
    }
  }

  private static Place place(String name) {
    Place.Builder builder = new Place.Builder();
    builder.name = name;
    builder.position = new Point(1, 2);
    return new Place(builder);
  }

  @OnBothDatabases
  void aWriteFromAnotherPackageOrALambdaIsSaved(TestDatabase db) {
    Library library = Library.open(db);

    library.ada().name = "Lovelace";
    List.of(library.ada()).forEach(author -> author.royalties = 5);
    library.orm().flush();

    assertThat(db.text("select name from author where royalties = 5")).isEqualTo("Lovelace");
  }

  @OnBothDatabases
  void buildersFinalFieldsRecordsAndInnerClassesWork(TestDatabase db) {
    try (Orm orm = Orm.open(db.url(), Place.class)) {
      Place place = place("Bath");
      orm.flush();
      place.new Visitor().visit();
    }

    try (Orm orm = Orm.open(db.url(), Place.class)) {
      Place loaded = orm.find(Place.class).one().orElseThrow();
      assertThat(loaded.name).isEqualTo("Bath");
      assertThat(loaded.position.y()).isEqualTo(2);
      assertThat(loaded.visits).isEqualTo(1);
    }
  }

  @OnSqlite
  void anInheritedFieldIsTrackedWhicheverClassLoadsFirst(TestDatabase db) throws Exception {
    JavaSources sources =
        JavaSources.of(
            "package a; abstract class Named extends dev.tacit.Entity { public String name = \"\"; }",
            "package a; public class Pet extends Named {}",
            """
            package b;
            public class Vet implements java.util.function.Consumer<Object> {
              public void accept(Object pet) { ((a.Pet) pet).name = "Rex"; }
            }
            """);
    for (String first : List.of("a.Named", "a.Pet", "b.Vet")) {
      try (CompiledClasses classes = sources.compile()) {
        classes.load(first);
        try (Orm orm = Orm.open(db.url(), classes.load("a.Pet", Entity.class))) {
          Object pet = classes.load("a.Pet").getConstructor().newInstance();
          orm.flush();
          Object vet = classes.load("b.Vet").getConstructor().newInstance();
          vet.getClass().getMethod("accept", Object.class).invoke(vet, pet);
        }
      }
    }

    assertThat(db.texts("select name from pet")).containsExactly("Rex", "Rex", "Rex");
  }

  @OnSqlite
  void aRefusedAssignmentPointsAtItsLine(TestDatabase db) {
    Author ada = Library.open(db).ada();

    int line = new Throwable().getStackTrace()[0].getLineNumber();
    Throwable refusal = catchThrowable(() -> ada.name = null);

    assertThat(
            Arrays.stream(refusal.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("dev.tacit.integrations"))
                .map(StackTraceElement::getLineNumber)
                .filter(number -> number > 0))
        .startsWith(line + 1);
  }

  @OnBothDatabases
  void java25MayWriteFieldsBeforeSuper(TestDatabase db) {
    Jdk jdk = Jdk.orSkip(25);
    String source =
        """
        import dev.tacit.*;

        public class Early extends Entity {
          final String name;
          long copies;

          Early(String name, Early original) {
            if (name.isEmpty()) throw new IllegalArgumentException();
            this.name = name.strip();
            if (original != null) original.copies++;
            super();
          }

          Early(int number) {
            String name = "#" + number;
            this(name, null);
            if (number < 0) throw new IllegalArgumentException();
          }

          public static void main(String[] args) {
            try (Orm orm = Orm.open(args[0], Early.class)) {
              Early first = new Early(1);
              orm.flush();
              new Early(" second ", first);
              try {
                new Early(-1);
              } catch (IllegalArgumentException expected) {
                System.out.println(orm.find(Early.class).where(e -> e.copies > 0).count());
              }
            }
          }
        }
        """;
    try (CompiledClasses classes = JavaSources.of(source).jdk(jdk).compile()) {
      ChildJvm jvm =
          ChildJvm.launching("Early", db.url()).classPath(Jars.runtimeAnd(classes.directory()));

      assertThat(jvm.jdk(jdk).run().assertSuccess().lines()).containsExactly("1");
    }
    assertThat(db.rows("select name, copies from early"))
        .containsExactlyInAnyOrder(List.of("#1", 1L), List.of("second", 0L));
  }
}
