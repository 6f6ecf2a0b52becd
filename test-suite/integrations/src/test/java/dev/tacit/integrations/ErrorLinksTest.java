package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ErrorLinksTest {
  private static final Pattern LINK = Pattern.compile("(docs/[\\w-]+\\.md)#([\\w-]+)");

  @Test
  void everySectionThatAMessagePointsToExists() throws IOException {
    List<MatchResult> links = new ArrayList<>();
    for (String module : List.of("agent", "agent/junit", "orm-runtime")) {
      try (Stream<Path> files = Files.walk(Project.root().resolve(module + "/src/main/java"))) {
        for (Path source : files.filter(Files::isRegularFile).toList()) {
          links.addAll(LINK.matcher(Files.readString(source)).results().toList());
        }
      }
    }

    assertThat(links).isNotEmpty();
    for (MatchResult link : links) {
      assertThat(anchorsOf(link.group(1))).as(link.group()).contains(link.group(2));
    }
  }

  private static List<String> anchorsOf(String page) throws IOException {
    return Files.readAllLines(Project.root().resolve(page)).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip())
        .map(title -> title.replace(' ', '-'))
        .toList();
  }
}
