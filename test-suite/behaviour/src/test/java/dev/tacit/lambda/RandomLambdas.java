package dev.tacit.lambda;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes random lambdas from a grammar. In a production, {@code <int>} stands for any production of
 * that rule, and {@code <bool x:pet>} for one in which the variable {@code x} is a pet. A rule's
 * leaves come before the {@code ---}.
 */
final class RandomLambdas {
  /** What the lambdas capture, as the parameters of the methods that return them. */
  static final String CAPTURED =
      "int n, Integer box, long wide, double real, String text, boolean flag, Role role,"
          + " BigDecimal amount, LocalDate day, LocalDateTime moment, Person other,"
          + " List<Integer> ints, Set<String> texts";

  static final String HELPERS =
      """
      static int clamp(int value, int low) { if (value < low) { return low; } return value; }
      static boolean isSet(String value) { return value != null && !value.isEmpty(); }
      static Person bossOrSelf(Person person) { return person.boss != null ? person.boss : person; }
      """;

  private static final Pattern HOLE = Pattern.compile("<(\\w+)(?: (\\w+):(\\w+))?>");
  private static final Pattern VARIABLE = Pattern.compile("\\b[xyz]\\b");
  private static final Map<String, Rule> RULES = readGrammar();

  private record Rule(List<String> leaves, List<String> branches) {}

  private record Variable(String name, String rule) {}

  private final Random random;
  private final List<Variable> scope = new ArrayList<>();
  private int names;

  RandomLambdas(long seed) {
    random = new Random(seed);
  }

  /** Returns a lambda from a Person to a value of one of the grammar's rules. */
  String next(String rule) {
    int depth = 1 + random.nextInt(4);
    boolean statements = rule.equals("bool") && random.nextInt(4) == 0;
    return "p -> " + (statements ? expand("body", 4) : expand(rule, depth));
  }

  private String expand(String name, int depth) {
    Rule rule = RULES.get(name);
    List<Variable> variables = scope.stream().filter(v -> v.rule().equals(name)).toList();
    if (!variables.isEmpty() && random.nextInt(depth > 0 ? 3 : 2) == 0) {
      return pick(variables).name();
    }
    boolean leaf =
        rule.branches().isEmpty()
            || (!rule.leaves().isEmpty() && (depth <= 0 || random.nextInt(4) == 0));
    Map<String, String> fresh = new HashMap<>();
    String production =
        VARIABLE
            .matcher(pick(leaf ? rule.leaves() : rule.branches()))
            .replaceAll(use -> fresh.computeIfAbsent(use.group(), unused -> "v" + names++));
    return HOLE.matcher(production)
        .replaceAll(hole -> Matcher.quoteReplacement(fill(hole, depth - 1)));
  }

  private String fill(MatchResult hole, int depth) {
    if (hole.group(2) == null) {
      return expand(hole.group(1), depth);
    }
    scope.add(new Variable(hole.group(2), hole.group(3)));
    String code = expand(hole.group(1), depth);
    scope.remove(scope.size() - 1);
    return code;
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static Map<String, Rule> readGrammar() {
    Map<String, Rule> rules = new HashMap<>();
    try (var in = RandomLambdas.class.getResourceAsStream("grammar.txt")) {
      for (String block : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n\n", -1)) {
        List<String> lines = block.lines().toList();
        int divider = lines.contains("---") ? lines.indexOf("---") : lines.size();
        rules.put(
            lines.get(0).replace(":", ""),
            new Rule(
                productions(lines.subList(1, divider)),
                productions(lines.subList(Math.min(divider + 1, lines.size()), lines.size()))));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rules;
  }

  private static List<String> productions(List<String> lines) {
    return lines.stream().flatMap(line -> Stream.of(line.split(" ¦ "))).toList();
  }
}
