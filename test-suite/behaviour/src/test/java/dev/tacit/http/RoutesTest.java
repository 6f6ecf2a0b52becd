package dev.tacit.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /login         | /login //login /x/../login /../login    | /login/ /logins /Login /
          /              | / // /a/..                              | /a
          /*             | / /a /a/b                               |
          /api/*         | /api /api/ /api/a/b /./api/a /api/../x  | /apis /x/api /x/../y
          /users/*/posts | /users/7/posts /users/7//posts          | /users/posts /users/7/8/posts
          /a/**/z        | /a/z /a/b/z /a/b/c/z                    | /az /a/bz /a/z/b
          /v*/files/**   | /v1/files /v22/files/a/b                | /x/files /v1/x/files
          *.json         | /a.json /a/b/c.json                     | /ajson /a.json/b
          /a.b+(c)       | /a.b+(c)                                | /axbb(c) /a.bc
          """)
  void aPathMatchesByItsWildcards(String pattern, String matching, String others) {
    Routes routes = Routes.path(pattern);

    assertThat(matching.split(" ")).allMatch(path -> routes.matches("GET", path));
    if (others != null) {
      assertThat(others.split(" ")).noneMatch(path -> routes.matches("GET", path));
    }
  }

  @Test
  void aRegexMatchesTheWholePathEvenAcrossALineBreak() {
    Routes routes = Routes.regex("/v\\d/.*");

    assertThat(routes.matches("GET", "/v1/a\nb")).isTrue();
    assertThat(routes.matches("GET", "/x/v1/a")).isFalse();
  }

  @Test
  void eachStepAppliesToAllBeforeIt() {
    Routes api = Routes.path("/api/*");
    Routes routes =
        api.methods("post", "PUT").or(Routes.path("/login")).except(Routes.path("/api/ping"));

    assertThat(routes.matches("POST", "/api/a")).isTrue();
    assertThat(routes.matches("GET", "/api/a")).isFalse();
    assertThat(routes.matches("GET", "/login")).isTrue();
    assertThat(routes.matches("POST", "/api/ping")).isFalse();
    assertThat(routes.methods("PUT").matches("GET", "/login")).isFalse();
    assertThat(api.matches("GET", "/api/ping")).isTrue();
  }

  @Test
  void dotSegmentsDoNotBorrowAnExclusion() {
    Routes routes = Routes.all().except(Routes.path("/static/*"));

    assertThat(routes.matches("POST", "/static/a")).isFalse();
    assertThat(routes.matches("POST", "/static/../api")).isTrue();
    assertThat(routes.matches("POST", "/api/../static/a")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "api/*", "/a?b=1", "/a//b", "/a/../b", "http://host/a"})
  void aPathThatCanNeverMatchIsRefused(String pattern) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Routes.path(pattern))
        .withMessageContaining("would match no request");
  }

  @Test
  void methodsThatCanNeverMatchAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Routes.all().methods());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Routes.all().methods("POST, PUT"))
        .withMessageContaining("an argument of its own");
  }
}
