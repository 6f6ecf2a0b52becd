package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.MappingException;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.OnSqlite;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class PackagesTest extends MappingFixture {
  private static CompiledClasses compiled;

  @TempDir Path directory;

  @BeforeAll
  static void compile() throws IOException {
    compiled =
        JavaSources.of(
                """
                package shop;
                public class Product extends dev.tacit.Entity {
                  public static class Variant extends Product {}
                  static Object sample() { return new Product() {}; }
                }
                """,
                "package shop.billing; public class Bill extends dev.tacit.Entity {}",
                "package shopping; public class Cart extends dev.tacit.Entity {}",
                """
                package shop;
                public class Launcher {
                  static { if (true) throw new IllegalStateException("initialised"); }
                }
                """,
                "package absent; public interface Library {}",
                "package shop; public class Plugin implements absent.Library {}",
                "package broken; public class Item extends dev.tacit.Entity implements absent.Library {}")
            .compile();
    Files.delete(compiled.directory().resolve("absent/Library.class"));
  }

  @AfterAll
  static void deleteClasses() {
    compiled.close();
  }

  private void scan(URL location, String packageName) {
    Thread thread = Thread.currentThread();
    ClassLoader original = thread.getContextClassLoader();
    thread.setContextClassLoader(
        db.closeAfterTest(new URLClassLoader(new URL[] {location}, original)));
    try {
      open(builder -> builder.packages(packageName));
    } finally {
      thread.setContextClassLoader(original);
    }
  }

  private URL jar(String prefix, boolean directoryEntries) throws IOException {
    Path jar = directory.resolve("my app.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(compiled.directory())) {
      for (Path file : files.skip(1).toList()) {
        String name = prefix + compiled.directory().relativize(file).toString().replace('\\', '/');
        if (Files.isRegularFile(file)) {
          out.putNextEntry(new JarEntry(name));
          Files.copy(file, out);
        } else if (directoryEntries) {
          out.putNextEntry(new JarEntry(name + "/"));
        }
      }
    }
    return jar.toUri().toURL();
  }

  private void assertShopIsMapped() {
    assertThat(db.tableNames())
        .filteredOn(name -> !name.startsWith("tacit_"))
        .containsExactlyInAnyOrder("product", "variant", "bill");
  }

  @OnSqlite
  void findsEntitiesInADirectoryAndRunsNoOtherClass() throws IOException {
    scan(compiled.directory().toUri().toURL(), "shop");

    assertShopIsMapped();
  }

  @OnSqlite
  void findsEntitiesInAJar() throws IOException {
    scan(jar("", true), "shop");

    assertShopIsMapped();
  }

  @OnSqlite
  void findsEntitiesInAJarWithoutDirectoryEntries() throws IOException {
    scan(jar("", false), "shop");

    assertShopIsMapped();
  }

  @OnSqlite
  void findsEntitiesInADirectoryInsideAJar() throws IOException {
    URL jar = jar("BOOT-INF/classes/", true);

    scan(java.net.URI.create("jar:" + jar + "!/BOOT-INF/classes/").toURL(), "shop");

    assertShopIsMapped();
  }

  @OnSqlite
  void refusesAPackageWithoutEntitiesAndAnEntityThatCannotBeLoaded() throws IOException {
    URL classes = compiled.directory().toUri().toURL();

    assertThatThrownBy(() -> scan(classes, "shpo"))
        .isInstanceOf(MappingException.class)
        .hasMessageContainingAll("\"shpo\"", "no entity class");
    assertThatThrownBy(() -> scan(classes, "broken"))
        .isInstanceOf(MappingException.class)
        .hasMessageContainingAll("broken.Item", "absent/Library");
  }
}
