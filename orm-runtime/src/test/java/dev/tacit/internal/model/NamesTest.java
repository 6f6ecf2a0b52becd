package dev.tacit.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Pins names that are part of the storage format. */
class NamesTest {
  @Test
  void splitsWordsAtCapitalsAndKeepsAcronymsTogether() {
    assertThat(
            Stream.of("User", "HTTPServer", "userID", "line2Text", "already_Snake", "aB", "Größe")
                .map(Names::snakeCase))
        .containsExactly(
            "user", "http_server", "user_id", "line2_text", "already_snake", "a_b", "größe");
  }

  @Test
  void shortensOnlyPastSixtyThreeBytesAndNeverInsideACharacter() {
    assertThat(Names.shorten("a".repeat(63))).isEqualTo("a".repeat(63));
    assertThat(Names.shorten("a".repeat(64))).isEqualTo("a".repeat(54) + "_89b46555");
    assertThat(Names.shorten("a" + "é".repeat(40))).isEqualTo("a" + "é".repeat(26) + "_8fbab4fc");
  }

  @Test
  void keepsConstraintsOnDifferentColumnsApart() {
    assertThat(Names.constraint("a", List.of("b", "c"), "ix")).isEqualTo("a__b__c__ix");
    assertThat(Names.constraint("a", List.of("b_c"), "ix")).isEqualTo("a__b_c__ix");
  }
}
