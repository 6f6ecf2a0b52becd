package dev.tacit.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.SchemaMode;
import dev.tacit.Table;
import dev.tacit.testing.TestDatabase;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.assertj.core.api.AbstractStringAssert;
import org.jspecify.annotations.Nullable;

/**
 * One version of an application's classes. They are compiled from text, so that two versions can
 * have classes of the very same name, as two releases do.
 */
final class Version {
  private static final String HEADER =
      "package app; import dev.tacit.*; import java.math.*; import java.net.URI;"
          + " import java.time.*; import java.util.*; import org.jspecify.annotations.Nullable;\n";
  private static final Pattern CLASS = Pattern.compile("\\bclass (\\w+) extends ");
  private static final Map<String, Version> COMPILED = new HashMap<>();
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

  // Shared, unlike that of JavaSources: opening the class path costs more than compiling.
  private static final StandardJavaFileManager FILES =
      JAVAC.getStandardFileManager(null, null, UTF_8);

  private final String source;
  private @Nullable ClassLoader loader;

  private Version(String source) {
    this.source = source;
  }

  private synchronized ClassLoader loader() {
    if (loader != null) {
      return loader;
    }
    try {
      Path classes = Files.createTempDirectory("tacit-version");
      Path file = Files.writeString(classes.resolve("Classes.java"), HEADER + source);
      FILES.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));
      StringWriter errors = new StringWriter();
      var units = FILES.getJavaFileObjects(file);
      if (!JAVAC.getTask(errors, FILES, null, List.of("-proc:none"), null, units).call()) {
        throw new AssertionError(errors + "\n" + source);
      }
      try (Stream<Path> made = Files.walk(classes)) {
        made.forEach(path -> path.toFile().deleteOnExit());
      }
      loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
      return loader;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static synchronized Version of(String source) {
    return COMPILED.computeIfAbsent(source, Version::new);
  }

  /** A version whose only class, {@code Item}, has these fields. */
  static Version item(String fields) {
    return of("class Item extends Entity { " + fields + " }");
  }

  /** This version with a piece of its text replaced. */
  Version with(String from, String to) {
    assertThat(source).contains(from);
    return of(source.replace(from, to));
  }

  Version plus(String classes) {
    return of(source + "\n" + classes);
  }

  Class<? extends Entity> type(String name) {
    try {
      return loader().loadClass("app." + name).asSubclass(Entity.class);
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  Orm.Builder builder(String url) {
    Orm.Builder builder = Orm.builder().url(url).flushDelay(Duration.ofHours(1));
    CLASS
        .matcher(source)
        .results()
        .map(found -> type(found.group(1)))
        .filter(t -> !Modifier.isAbstract(t.getModifiers()) || t.isAnnotationPresent(Table.class))
        .forEach(builder::entities);
    return builder;
  }

  /** Opens in the default mode, and checks that this leaves nothing to do. */
  App open(TestDatabase db) {
    App app = open(db, SchemaMode.UPDATE);
    assertThat(app.schema().plan()).as("what a second start would run").isEmpty();
    return app;
  }

  App open(TestDatabase db, SchemaMode mode) {
    return db.closeAfterTest(new App(this, builder(db.url()).schemaMode(mode)));
  }

  /** Opens, creates objects and closes. */
  void store(TestDatabase db, Consumer<App> work) {
    try (App app = open(db)) {
      work.accept(app);
    }
  }

  /** Stores one {@code Item} with these field names and values. */
  void storeItem(TestDatabase db, @Nullable Object... fields) {
    store(db, app -> app.create("Item", fields));
  }

  List<String> plan(TestDatabase db) {
    try (App app = open(db, SchemaMode.SKIP)) {
      return app.schema().plan();
    }
  }

  /** Checks that opening is refused and changes nothing, and goes on to the message. */
  AbstractStringAssert<?> assertRefused(TestDatabase db) {
    return Contents.assertRefused(db, () -> open(db, SchemaMode.UPDATE));
  }

  @Override
  public String toString() {
    return source;
  }
}
