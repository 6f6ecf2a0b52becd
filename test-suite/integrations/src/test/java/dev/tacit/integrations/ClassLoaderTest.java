package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.tacit.Orm;
import dev.tacit.integrations.diary.Diary;
import dev.tacit.integrations.diary.Note;
import dev.tacit.integrations.library.Author;
import dev.tacit.integrations.library.Library;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.devtools.restart.classloader.RestartClassLoader;

class ClassLoaderTest {
  /** Reads a lazy relation and writes a field, both through Gson's reflection. */
  private static final String APPLICATION =
      """
      package app;

      import com.google.gson.Gson;
      import dev.tacit.Entity;
      import dev.tacit.Orm;
      import java.util.ArrayList;
      import java.util.List;

      public class Main {
        public static void main(String[] args) {
          try (Orm orm = Orm.open(args[0], Task.class)) {
            new Task().steps.add(new Task());
          }
          try (Orm orm = Orm.open(args[0], Task.class)) {
            Task task = orm.find(Task.class).where(t -> !t.steps.isEmpty()).one().orElseThrow();
            com.google.gson.InstanceCreator<Task> existing = type -> task;
            new Gson().newBuilder().registerTypeAdapter(Task.class, existing).create()
                .fromJson("{title: done}", Task.class);
            System.out.println(new Gson().toJson(task));
          }
        }
      }

      class Task extends Entity {
        String title = "open";
        List<Task> steps = new ArrayList<>();
      }
      """;

  private static void assertRuns(ChildJvm application, TestDatabase db) {
    assertThat(application.run().assertSuccess().lines())
        .containsExactly("{\"title\":\"done\",\"steps\":[{\"title\":\"open\",\"steps\":[]}]}");
    assertThat(db.texts("select title from task")).containsExactlyInAnyOrder("open", "done");
  }

  @OnBothDatabases
  void aRestartedApplicationGetsItsOwnClassesAndTheOldOnesAreCollected(TestDatabase db)
      throws Exception {
    assertThat(Diary.write(db.url())).isEqualTo(1);
    WeakReference<ClassLoader> first = restart(db, 2);
    WeakReference<ClassLoader> second = restart(db, 3);

    Await.until(
        "the old class loaders to be collected",
        () -> {
          System.gc();
          return first.refersTo(null) && second.refersTo(null);
        });
  }

  private static WeakReference<ClassLoader> restart(TestDatabase db, int expected)
      throws Exception {
    URL[] classes = {Jars.of(Diary.class).toUri().toURL()};
    try (RestartClassLoader loader = new RestartClassLoader(Orm.class.getClassLoader(), classes)) {
      Class<?> diary = loader.loadClass(Diary.class.getName());
      Thread thread = Thread.currentThread();
      ClassLoader before = thread.getContextClassLoader();
      thread.setContextClassLoader(loader);
      try {
        assertThat(diary).isNotSameAs(Diary.class);
        assertThat(diary.getMethod("write", String.class).invoke(null, db.url()))
            .isEqualTo(expected);
      } finally {
        thread.setContextClassLoader(before);
      }
      return new WeakReference<>(loader);
    }
  }

  @OnBothDatabases
  void twoOrmsKeepToTheirOwnDatabases(TestDatabase db) {
    TestDatabase other = db.another();
    Library library = Library.open(db);

    try (Orm notes = Orm.open(other.url(), Note.class)) {
      new Note(library.ada().name);
      new Author("Grace");
      assertThat(Orm.of(Note.class)).isSameAs(notes);
    }
    library.ada().royalties = 4;
    library.orm().flush();

    assertThat(other.texts("select text from note")).containsExactly("Ada");
    assertThat(db.numbers("select royalties from author")).containsExactlyInAnyOrder(0L, 0L, 4L);
    assertThat(db.tableNames()).doesNotContain("note");
    assertThat(other.tableNames()).doesNotContain("author");
  }

  /** Puts its second argument in a loader that cannot see the agent, and the rest below that. */
  static final class Container {
    public static void main(String[] args) throws Exception {
      List<URL> own = new ArrayList<>();
      for (String entry : List.of(args).subList(2, args.length)) {
        own.add(Path.of(entry).toUri().toURL());
      }
      URL[] shared = {Path.of(args[1]).toUri().toURL()};
      ClassLoader parent = new URLClassLoader(shared, ClassLoader.getPlatformClassLoader());
      ClassLoader child = new URLClassLoader(own.toArray(URL[]::new), parent);
      Thread.currentThread().setContextClassLoader(child);
      child.loadClass("app.Main").getMethod("main", String[].class).invoke(null, (Object) args);
    }
  }

  @OnBothDatabases
  void theRuntimeMayBeInAChildLoaderWithGsonAboveIt(TestDatabase db) {
    try (CompiledClasses classes = JavaSources.of(APPLICATION).compile()) {
      assertRuns(
          ChildJvm.of(Container.class, db.url(), Jars.of(Gson.class).toString())
              .args(
                  Jars.runtimeAnd(classes.directory()).stream()
                      .map(Path::toString)
                      .toArray(String[]::new))
              .classPath(List.of(Jars.of(Container.class))),
          db);
    }
  }

  @OnSqlite
  void aSourceFileRunsOnThisJdk(TestDatabase db, @TempDir Path directory) throws Exception {
    assertRuns(sourceLauncher(db, directory), db);
  }

  @OnSqlite
  void aSourceFileRunsOnJdk25(TestDatabase db, @TempDir Path directory) throws Exception {
    assertRuns(sourceLauncher(db, directory).jdk(Jdk.orSkip(25)), db);
  }

  private static ChildJvm sourceLauncher(TestDatabase db, Path directory) throws Exception {
    Path source = Files.createDirectory(directory.resolve("app")).resolve("Main.java");
    Files.writeString(source, APPLICATION);
    return ChildJvm.launching(source.toString(), db.url()).classPath(Jars.runtimeAnd());
  }

  @OnBothDatabases
  void aModuleRunsOnTheModulePath(TestDatabase db, @TempDir Path directory) throws Exception {
    assertRuns(module("opens app to dev.tacit, com.google.gson;", db, directory), db);
  }

  @OnSqlite
  void aModuleThatIsNotOpenIsToldWhatToAdd(TestDatabase db, @TempDir Path directory)
      throws Exception {
    assertThat(module("", db, directory).run().stderr())
        .contains("MappingException", "app.Task", "opens app to dev.tacit;");
  }

  private static ChildJvm module(String opens, TestDatabase db, Path directory) throws Exception {
    Path descriptor =
        Files.writeString(
            directory.resolve("module-info.java"),
            "module app { requires dev.tacit; requires com.google.gson; " + opens + " }");
    Path source = Files.writeString(directory.resolve("Main.java"), APPLICATION);
    Path classes = directory.resolve("classes");
    String[] javac = {
      "-p", Jars.joined(Jars.runtimeAnd()), "-d", classes + "", descriptor + "", source + ""
    };
    assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, javac))
        .isZero();
    return ChildJvm.launching("-m", "app/app.Main", db.url())
        .classPath(List.of())
        .jvmArgs("-p", Jars.joined(Jars.runtimeAnd(classes)));
  }
}
