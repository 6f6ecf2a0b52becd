package dev.tacit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DocExampleTest {
  private static final String SOURCE =
      DocExample.essence(
          """
      open("db://one");
      int a =
          1; // one
      check(a);
      // unused();
      close();
      """);

  @Test
  void findsOnlyJavaBlocks() {
    assertThat(
            DocExample.in(
                "# Title\n```sh\nls\n```\n\n  ```java\n  run();\n  ```\n```javascript\nx\n```\n"))
        .containsExactly(new DocExample(6, "  run();\n"));
  }

  @Test
  void ignoresLayoutCommentsAndGaps() {
    assertThat(occurs("int a = 1;   // saved\n// ...\nclose();")).isTrue();
  }

  @Test
  void refusesCodeThatDiffersOrNeverRuns() {
    assertThat(occurs("int a = 1;\nclose();")).isFalse();
    assertThat(occurs("close();\n// ...\nint a = 1;")).isFalse();
    assertThat(occurs("open(\"db://two\");")).isFalse();
    assertThat(occurs("unused();")).isFalse();
  }

  private static boolean occurs(String code) {
    return new DocExample(1, code).occursIn(SOURCE);
  }
}
