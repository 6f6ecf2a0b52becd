package dev.tacit.http;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.http.UrlPaths;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/**
 * A set of requests, by path and method. Immutable; each step applies to all that comes before it.
 *
 * <pre>{@code
 * Routes.path("/api/*").methods("POST", "PUT").or(Routes.path("/login"))
 * }</pre>
 *
 * <p>A path is matched decoded, without its query, with dot segments and repeated slashes resolved,
 * and after a servlet's context path. Case counts.
 */
public final class Routes {
  private static final Routes ALL = new Routes("all()", (method, path) -> true);
  private static final Pattern METHOD = Pattern.compile("[A-Z][A-Z0-9_-]*");

  private final String description;
  private final BiPredicate<String, String> test;

  private Routes(String description, BiPredicate<String, String> test) {
    this.description = description;
    this.test = test;
  }

  /** Returns every request. */
  public static Routes all() {
    return ALL;
  }

  /**
   * Returns the requests for a path. In it, {@code *} stands for any text within a segment, and
   * {@code **} for any text at all. As in a servlet mapping, {@code /api/*} is {@code /api} and
   * everything below it, and {@code *.json} is that ending at any depth.
   *
   * @throws IllegalArgumentException if it starts with neither a slash nor a star, or has a query
   *     or dot segments
   */
  public static Routes path(String pattern) {
    return matching("path(" + pattern + ")", UrlPaths.compile(requireNonNull(pattern, "pattern")));
  }

  /**
   * Returns the requests whose whole path matches a regular expression.
   *
   * @throws java.util.regex.PatternSyntaxException if it is none
   */
  public static Routes regex(String regex) {
    // A decoded path may hold a line break, which must not let it slip past a dot.
    return matching(
        "regex(" + regex + ")", Pattern.compile(requireNonNull(regex, "regex"), Pattern.DOTALL));
  }

  private static Routes matching(String description, Pattern pattern) {
    return new Routes(description, (method, path) -> pattern.matcher(path).matches());
  }

  /**
   * Returns those of these requests that have one of the methods. {@code GET} does not stand for
   * {@code HEAD}.
   *
   * @throws IllegalArgumentException if there is no method, or one is not a single word
   */
  public Routes methods(String... methods) {
    List<String> names = Arrays.stream(methods).map(m -> m.toUpperCase(Locale.ROOT)).toList();
    if (names.isEmpty() || !names.stream().allMatch(METHOD.asMatchPredicate())) {
      throw new IllegalArgumentException(
          "Cannot limit routes to the methods "
              + names
              + ". Name at least one, each in an argument of its own: methods(\"POST\", \"PUT\").");
    }
    return new Routes(
        this + ".methods(" + String.join(", ", names) + ")",
        (method, path) ->
            names.contains(method.toUpperCase(Locale.ROOT)) && test.test(method, path));
  }

  /** Returns these requests and the others. */
  public Routes or(Routes others) {
    return new Routes(this + ".or(" + others + ")", test.or(others.test));
  }

  /** Returns these requests without the others. */
  public Routes except(Routes others) {
    return new Routes(this + ".except(" + others + ")", test.and(others.test.negate()));
  }

  /**
   * Tries the path both resolved and as the server routes by it. If a server sends /api/../x to the
   * handler of /api, that handler must not run without its transaction.
   */
  boolean matches(String method, String routedPath) {
    String resolved = UrlPaths.resolve(routedPath);
    return test.test(method, resolved)
        || (!resolved.equals(routedPath) && !routedPath.isEmpty() && test.test(method, routedPath));
  }

  /** Returns the steps that made these routes. */
  @Override
  public String toString() {
    return description;
  }
}
