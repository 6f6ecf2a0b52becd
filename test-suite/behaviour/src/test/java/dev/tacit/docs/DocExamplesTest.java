package dev.tacit.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.testing.DocExample;
import dev.tacit.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the docs true: each of their Java examples is a copy of code that the build runs. */
class DocExamplesTest {
  private final Path root = Project.root();

  @Test
  void everyExampleIsCopiedFromATestOrTheSample() throws IOException {
    List<String> sources = new ArrayList<>();
    for (Path directory : sourceDirectories()) {
      for (Path file : filesUnder(directory, ".java")) {
        sources.add(DocExample.essence(Files.readString(file)));
      }
    }

    List<String> strays = new ArrayList<>();
    for (Path page : pages()) {
      for (DocExample example : DocExample.in(Files.readString(page))) {
        if (sources.stream().noneMatch(example::occursIn)) {
          strays.add(root.relativize(page) + ":" + example.line());
        }
      }
    }

    assertThat(strays)
        .as("Examples found in no test or sample. Copy them from one, with '// ...' lines for gaps")
        .isEmpty();
  }

  private List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String place : List.of("README.md", "docs", "sample-app/README.md")) {
      pages.addAll(filesUnder(root.resolve(place), ".md"));
    }
    return pages;
  }

  private List<Path> sourceDirectories() throws IOException {
    List<Path> directories = new ArrayList<>(List.of(root.resolve("sample-app/src/main/java")));
    for (Path parent : List.of(root, root.resolve("test-suite"))) {
      try (Stream<Path> modules = Files.list(parent)) {
        modules.forEach(module -> directories.add(module.resolve("src/test/java")));
      }
    }
    return directories;
  }

  private static List<Path> filesUnder(Path place, String extension) throws IOException {
    if (!Files.exists(place)) {
      return List.of();
    }
    try (Stream<Path> tree = Files.walk(place)) {
      return tree.filter(path -> path.toString().endsWith(extension)).sorted().toList();
    }
  }
}
