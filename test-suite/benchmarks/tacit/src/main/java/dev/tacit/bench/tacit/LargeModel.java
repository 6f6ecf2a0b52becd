package dev.tacit.bench.tacit;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.bench.Checks;
import dev.tacit.bench.Inspector;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/**
 * Loads a generated model, creates its tables, stores an object of each class, and opens it again.
 * Each class refers to the one before, so the last reaches them all.
 */
final class LargeModel {
  private static final String SOURCE =
      """
      package generated;

      public class Kind%1$d extends dev.tacit.Entity {
        @dev.tacit.Unique String name = "kind %1$d";
        long amount = %1$d;
        java.time.Instant createdAt = java.time.Instant.EPOCH;
        java.util.List<String> tags = new java.util.ArrayList<>();
        @org.jspecify.annotations.Nullable Kind%2$d earlier;
      }
      """;

  private LargeModel() {}

  static void run(String url, Inspector inspector, int classes, Stopwatch watch) throws Exception {
    URL[] classPath = {compile(classes).toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classPath, LargeModel.class.getClassLoader())) {
      watch.start();
      try (Orm orm = Orm.open(url, kind(loader, classes))) {
        for (int i = 1; i <= classes; i++) {
          kind(loader, i).getConstructor().newInstance();
        }
      }
      try (Orm orm = Orm.open(url, kind(loader, classes))) {
        for (int i = 1; i <= classes; i++) {
          Checks.equal("rows of a class", 1, orm.find(kind(loader, i)).list().size());
        }
        watch.noteHeap();
      }
      watch.stop();
    }
    Checks.equal("stored amount", classes, inspector.number("select amount from kind" + classes));
  }

  private static Class<? extends Entity> kind(ClassLoader loader, int number)
      throws ClassNotFoundException {
    return loader.loadClass("generated.Kind" + number).asSubclass(Entity.class);
  }

  private static Path compile(int classes) throws IOException {
    Path directory = Files.createDirectories(Path.of("model-" + classes));
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", directory.toString()));
    for (int i = 1; i <= classes; i++) {
      Path source = directory.resolve("Kind" + i + ".java");
      arguments.add(Files.writeString(source, SOURCE.formatted(i, Math.max(1, i - 1))).toString());
    }
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(new String[0]));
    Checks.equal("javac's status", 0, status);
    return directory;
  }
}
