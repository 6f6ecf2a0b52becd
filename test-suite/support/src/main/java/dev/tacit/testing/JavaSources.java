package dev.tacit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Compiles source text during a test, against the tests' class path. */
public final class JavaSources {
  private static final Pattern PUBLIC_TYPE =
      Pattern.compile(
          "(?m)^public\\s+(?:\\w+\\s+)*?(?:class|interface|@interface|enum|record)\\s+(\\w+)");
  private static final Pattern ANY_TYPE =
      Pattern.compile("\\b(?:class|interface|enum|record)\\s+(\\w+)");

  private final List<String> sources;
  private final List<String> options = new ArrayList<>();
  private final List<Path> classPath = new ArrayList<>(Project.testClassPath());
  private JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
  private Jdk jdk = Jdk.current();

  private JavaSources(List<String> sources) {
    this.sources = sources;
  }

  /** Each text is one file, named after its public type, or else its first. */
  public static JavaSources of(String... sources) {
    return new JavaSources(List.of(sources));
  }

  /** Replaces the default options, {@code -g -proc:none}. */
  public JavaSources options(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  public JavaSources prependClassPath(Path entry) {
    classPath.add(0, entry);
    return this;
  }

  /** Uses another compiler, such as Eclipse's. */
  public JavaSources compiler(JavaCompiler other) {
    compiler = other;
    return this;
  }

  /** Uses the javac of another JDK. */
  public JavaSources jdk(Jdk other) {
    jdk = other;
    return this;
  }

  /** Compiles into a temporary directory, or fails with the compiler's messages. */
  public CompiledClasses compile() {
    Path directory = TempFiles.newDirectory("classes");
    try {
      Path classes = Files.createDirectory(directory.resolve("classes"));
      List<String> arguments =
          new ArrayList<>(options.isEmpty() ? List.of("-g", "-proc:none") : options);
      arguments.addAll(
          List.of(
              "-encoding", "UTF-8", "-d", classes.toString(), "-cp", Project.joined(classPath)));
      List<File> files = new ArrayList<>();
      for (String source : sources) {
        // A directory each, since two packages may hold the same simple name.
        Path file =
            Files.createTempDirectory(directory, "source").resolve(typeName(source) + ".java");
        files.add(Files.writeString(file, source).toFile());
      }
      if (jdk.equals(Jdk.current())) {
        compileHere(arguments, files);
      } else {
        compileInChild(arguments, files);
      }
      return new CompiledClasses(classes, directory);
    } catch (IOException | AssertionError e) {
      TempFiles.delete(directory);
      throw new AssertionError("The sources do not compile: " + e.getMessage(), e);
    }
  }

  // Not JavaCompiler.run: Eclipse's ends with System.exit.
  private void compileHere(List<String> arguments, List<File> files) throws IOException {
    StringWriter messages = new StringWriter();
    try (var manager = compiler.getStandardFileManager(null, null, UTF_8)) {
      var units = manager.getJavaFileObjectsFromFiles(files);
      if (!compiler.getTask(messages, manager, null, arguments, null, units).call()) {
        throw new AssertionError(messages.toString());
      }
    }
  }

  private void compileInChild(List<String> arguments, List<File> files) {
    List<String> command =
        new ArrayList<>(List.of(jdk.tool("javac").toString(), "-J-XX:TieredStopAtLevel=1"));
    command.addAll(arguments);
    files.forEach(file -> command.add(file.toString()));
    try (ChildProcess javac = ChildProcess.start(new ProcessBuilder(command))) {
      javac.awaitExit().assertSuccess();
    }
  }

  private static String typeName(String source) {
    for (Pattern declaration : List.of(PUBLIC_TYPE, ANY_TYPE)) {
      Matcher found = declaration.matcher(source);
      if (found.find()) {
        return found.group(1);
      }
    }
    return "package-info";
  }
}
