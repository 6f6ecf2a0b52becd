package dev.tacit.http;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.zaxxer.hikari.HikariConfig;
import dev.tacit.Orm;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import java.io.File;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An application needs neither the Servlet API nor jdk.httpserver, unless it uses that filter. */
class OptionalServersTest {
  private static final String APPLICATION =
      """
      package app;
      import dev.tacit.*;
      public class Main {
        static class Note extends Entity {}
        public static void main(String[] arguments) {
          try (Orm orm = Orm.open("jdbc:sqlite::memory:", Note.class)) {
            orm.transaction(Note::new);
            System.out.println(orm.find(Note.class).count() + " " + %s);
            System.out.println(ModuleLayer.boot().findModule("jdk.httpserver").isPresent());
          }
        }
      }
      """;
  private static final String NO_FILTER = "dev.tacit.http.Routes.all()";
  private static final String JDK_FILTER =
      "new dev.tacit.http.HttpServerTransactions(orm, " + NO_FILTER + ").description()";
  private static final String SERVLET_FILTER =
      "new dev.tacit.http.ServletTransactions(orm, " + NO_FILTER + ").getClass().getSimpleName()";

  @TempDir Path directory;

  @Test
  void theServletFilterNeedsNoJdkServer() throws Exception {
    try (CompiledClasses application =
        JavaSources.of(APPLICATION.formatted(SERVLET_FILTER)).compile()) {
      ChildProcess.Result result =
          ChildJvm.launching("app.Main")
              .prependClassPath(application.directory())
              .jvmArgs("--limit-modules", "java.se,jdk.unsupported")
              .run();

      assertThat(result.assertSuccess().lines()).containsExactly("1 ServletTransactions", "false");
    }
  }

  @Test
  void aModuleNeedsNeither() throws Exception {
    assertThat(runAsModule("", NO_FILTER)).containsExactly("1 all()", "false");
  }

  @Test
  void aModuleWithTheJdkFilterNeedsNoServletApi() throws Exception {
    assertThat(runAsModule("requires jdk.httpserver;", JDK_FILTER))
        .containsExactly("1 A Tacit transaction for all()", "true");
  }

  private List<String> runAsModule(String requires, String expression) throws Exception {
    Path runtime = locationOf(Orm.class);
    Assumptions.assumeTrue(
        ModuleFinder.of(runtime).find("dev.tacit").isPresent(), "The runtime is not a module here");
    List<Path> modules = new ArrayList<>(List.of(runtime));
    for (Class<?> type :
        List.of(
            Gson.class,
            HikariConfig.class,
            org.slf4j.Logger.class,
            org.jspecify.annotations.Nullable.class,
            org.objectweb.asm.Type.class,
            org.objectweb.asm.tree.ClassNode.class,
            Class.forName("org.postgresql.Driver"),
            Class.forName("org.sqlite.JDBC"))) {
      modules.add(locationOf(type));
    }
    String path = modules.stream().map(Path::toString).collect(joining(File.pathSeparator));
    Path descriptor = directory.resolve("module-info.java");
    Files.writeString(descriptor, "open module app { requires dev.tacit; " + requires + " }");
    Path main =
        Files.writeString(directory.resolve("Main.java"), APPLICATION.formatted(expression));
    String classes = directory.resolve("classes").toString();
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(System.out, System.err, "-p", path, "-d", classes, "" + descriptor, "" + main);
    assertThat(status).isZero();

    return ChildJvm.launching("-m", "app/app.Main")
        .classPath(List.of())
        .jvmArgs("-p", classes + File.pathSeparator + path)
        .jvmArgs("--limit-modules", "app,java.se,jdk.unsupported")
        .run()
        .assertSuccess()
        .lines();
  }

  private static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
