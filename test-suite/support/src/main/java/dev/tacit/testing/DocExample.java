package dev.tacit.testing;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A {@code java} block of a Markdown page.
 *
 * @param line the line of its opening fence, from 1
 */
public record DocExample(int line, String code) {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^[ \\t]*(`{3,})[ \\t]*java\\b[^\\n]*\\n(.*?)^[ \\t]*\\1");
  private static final Pattern GAP = Pattern.compile("(?m)^\\s*// *(\\.\\.\\.|\u2026).*$");

  // Literals are matched too, so that the "//" of a URL in a string starts no comment.
  private static final Pattern LITERAL_OR_COMMENT =
      Pattern.compile(
          "(?s)(\"\"\".*?\"\"\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)')|//[^\\n]*|/\\*.*?\\*/");

  public static List<DocExample> in(String markdown) {
    return BLOCK
        .matcher(markdown)
        .results()
        .map(
            block ->
                new DocExample(
                    (int) markdown.substring(0, block.start()).lines().count() + 1, block.group(2)))
        .toList();
  }

  /** Source text without its comments and white space: the form in which examples are compared. */
  public static String essence(String source) {
    return LITERAL_OR_COMMENT.matcher(source).replaceAll("$1").replaceAll("\\s+", "");
  }

  /**
   * Whether the parts between this example's {@code // ...} lines all occur, in order, in the
   * {@link #essence} of a source file.
   */
  public boolean occursIn(String essence) {
    int from = 0;
    for (String part : GAP.splitAsStream(code).map(DocExample::essence).toList()) {
      int at = essence.indexOf(part, from);
      if (at < 0) {
        return false;
      }
      from = at + part.length();
    }
    return true;
  }
}
