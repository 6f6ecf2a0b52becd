package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Json;
import dev.tacit.MappingException;
import dev.tacit.Orm;
import dev.tacit.Unique;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.Project;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

class ValidationTest extends MappingFixture {
  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = EvenValidator.class)
  public @interface Even {
    String message() default "must be even";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static class EvenValidator implements ConstraintValidator<Even, Integer> {
    @Override
    public boolean isValid(Integer value, ConstraintValidatorContext context) {
      return value % 2 == 0;
    }
  }

  record Address(@NotBlank String city) {}

  @Json
  static class Profile {
    @Max(10)
    int volume;

    final List<Address> addresses = new ArrayList<>();
  }

  static class Account extends Entity {
    @Email String email;

    @Size(min = 3, max = 20)
    @Nullable String nickname;

    @Min(0)
    int credit;

    @Size(max = 2)
    List<@NotBlank String> tags = new ArrayList<>();

    Profile profile = new Profile();

    Account(String email) {
      this.email = email;
    }
  }

  static class Team extends Entity {
    @Pattern(regexp = "[a-z]*")
    @Pattern(regexp = ".{0,5}")
    String code = "";

    @Even int size;
    @NotNull Account lead;

    @Size(max = 1)
    final List<Account> members = new ArrayList<>();
  }

  private void openModel() {
    open(builder -> builder.entities(Team.class).onError(expected -> {}));
  }

  private static void assertRefused(Runnable change, String... parts) {
    assertThatThrownBy(change::run)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll(parts)
        .hasMessageNotContaining("secret");
  }

  @OnBothDatabases
  void aBadAssignmentThrowsAndLeavesTheOldValue() {
    openModel();
    Account ada = new Account("ada@example.org");
    Team team = new Team();
    team.lead = ada;

    assertRefused(() -> ada.email = "secret", "Account.email", "@Email");
    assertRefused(() -> ada.nickname = "x", "Account.nickname", "between 3 and 20");
    assertRefused(() -> ada.credit--, "Account.credit", "@Min");
    assertRefused(() -> ada.tags = List.of("a", " "), "Account.tags[1]", "@NotBlank");
    assertRefused(() -> team.code = "A", "Team.code", "@Pattern");
    assertRefused(() -> team.code = "secret", "Team.code", "@Pattern");
    assertRefused(() -> team.size = 3, "Team.size", "must be even");
    team.size = 4;
    orm.flush();

    assertThat(ada.email + ada.nickname + ada.credit + ada.tags)
        .isEqualTo("ada@example.orgnull0[]");
    assertThat(db.rows("select code, size from team")).containsExactly(List.of("", 4L));
  }

  @OnBothDatabases
  void aBadNewObjectThrowsAndIsNotSaved() {
    openModel();

    assertRefused(() -> new Account("secret"), "Account.email");
    orm.flush();

    assertThat(db.count("account")).isZero();
  }

  @OnBothDatabases
  void aBadChangeInPlaceIsNeverWrittenAndStopsNothingElse() {
    openModel();
    Map<String, Consumer<Account>> changes =
        Map.of(
            "Account.tags breaks @Size", account -> account.tags.addAll(List.of("a", "b", "c")),
            "Account.tags[0] breaks @NotBlank", account -> account.tags.add(""),
            "Account.profile.volume breaks @Max", account -> account.profile.volume = 11,
            "Account.profile.addresses[0].city breaks @NotBlank",
                account -> account.profile.addresses.add(new Address("")));
    new Account("ada@example.org");
    orm.flush();
    String stored = "select cast(tags as text), cast(profile as text) from account";
    var before = db.rows(stored).get(0);

    changes.forEach(
        (message, change) -> {
          Account ada = one(Account.class, "email", "ada@example.org");
          assertRefused(
              () -> {
                new Account("other@example.org");
                change.accept(ada);
                orm.flush();
              },
              message);
          orm.refresh(ada);
        });
    orm.flush();

    assertThat(db.rows(stored)).hasSize(5).containsOnly(before);
  }

  @OnBothDatabases
  void aConstraintOnAToManyCountsTheElementsThatWereNotLoaded() {
    openModel();
    Team team = new Team();
    team.lead = new Account("ada@example.org");
    team.members.add(team.lead);
    restart();
    Team loaded = only(Team.class);

    assertRefused(
        () -> {
          loaded.members.add(loaded.lead);
          orm.flush();
        },
        "Team.members",
        "@Size");
    orm.refresh(loaded);

    assertThat(db.count("team___members_jt")).isEqualTo(1);
  }

  @OnBothDatabases
  void aBadChangeRollsItsTransactionBack() {
    openModel();
    Account ada = new Account("ada@example.org");

    assertRefused(
        () ->
            orm.transaction(
                () -> {
                  ada.credit = 5;
                  ada.profile.volume = 11;
                }),
        "volume");
    orm.flush();

    assertThat(ada.credit + ada.profile.volume).isZero();
    assertThat(db.number("select credit from account")).isZero();
  }

  static class Airport extends Entity {
    @Size(min = 3, max = 3)
    String id;

    Airport(String id) {
      this.id = id;
    }
  }

  @OnBothDatabases
  void aNaturalKeyIsCheckedToo() {
    open(Airport.class);

    assertRefused(() -> new Airport("secret"), "Airport.id", "@Size");
    Airport late = new Airport(null);
    assertRefused(() -> late.id = "secret", "Airport.id", "@Size");
    late.id = "AKL";

    orm.flush();
    assertThat(db.texts("select id from airport")).containsExactly("AKL");
  }

  static class Panel extends Entity {
    @NotEmpty final List<Account> judges = new ArrayList<>();

    @SuppressWarnings("MultipleNullnessAnnotations")
    @NotNull
    @Nullable Account chair;

    Panel(Account chair, List<Account> judges) {
      this.chair = chair;
      this.judges.addAll(judges);
    }
  }

  @OnBothDatabases
  void aDeleteThatWouldBreakAConstraintIsRefused() {
    open(Panel.class);
    new Panel(
        new Account("chair@example.org"),
        List.of(new Account("a@example.org"), new Account("b@example.org")));
    restart();

    one(Account.class, "email", "a@example.org").delete();
    assertRefused(
        one(Account.class, "email", "b@example.org")::delete, "Panel.judges", "@NotEmpty");
    assertRefused(
        one(Account.class, "email", "chair@example.org")::delete, "Panel.chair", "@NotNull");

    orm.flush();
    assertThat(db.count("account")).isEqualTo(2);
    assertThat(only(Panel.class).judges).hasSize(1);
  }

  @Even
  static class Unchecked extends Entity {
    @Size(max = 3)
    int count;

    @Nullable Unchecked parent;

    @Size(max = 3)
    @Inverse("parent")
    final List<Unchecked> children = new ArrayList<>();

    @AssertTrue
    boolean isConsistent() {
      return true;
    }
  }

  @OnSqlite
  void constraintsThatCouldNotBeCheckedAreRefusedAtOpen() {
    List<String> problems = problemsOf(Unchecked.class);

    assertProblem(problems, "Unchecked", "class-level");
    assertProblem(problems, "Unchecked.isConsistent()", "getters");
    assertProblem(problems, "Unchecked.count", "Size", "Integer");
    assertProblem(problems, "Unchecked.children", "@Inverse");
  }

  static class Free extends Entity {
    @Unique String name = "free";
  }

  /** Opens a model without constraints, and then one with them. */
  static class Probe {
    public static void main(String[] args) {
      Orm.open(args[0], Free.class).close();
      System.out.println("opened without constraints");
      try {
        Orm orm = Orm.open(args[0], Account.class);
        try (orm) {
          new Account("ada@example.org").nickname = "x";
        }
      } catch (MappingException | ConstraintException e) {
        System.out.println(e);
      }
    }
  }

  private String probeWithout(String... jars) {
    List<Path> classPath =
        Project.testClassPath().stream()
            .filter(entry -> Stream.of(jars).noneMatch(entry.getFileName().toString()::startsWith))
            .toList();
    return ChildJvm.of(Probe.class, db.url())
        .classPath(classPath)
        .jvmArgs("-verbose:class")
        .run()
        .assertSuccess()
        .stdout();
  }

  @OnSqlite
  void constraintsWithoutAProviderFailAtOpen() {
    assertThat(probeWithout("hibernate-validator"))
        .contains("opened without constraints", "MappingException", "Account.email", "provider");
  }

  @OnSqlite
  void constraintsWithoutEvenTheApiFailAtOpen() {
    assertThat(probeWithout("hibernate-validator", "jakarta.validation"))
        .contains("opened without constraints", "MappingException", "Account:", "provider");
  }

  @OnSqlite
  void aProviderLoadsOnlyForConstraintsAndNeedsNoExpressionLanguage() {
    String[] output =
        probeWithout("expressly", "jakarta.el").split("opened without constraints", -1);

    assertThat(output[0]).contains("dev.tacit.Orm").doesNotContain("jakarta.validation");
    assertThat(output[1]).contains("Account.nickname breaks @Size: size must be between 3 and 20");
  }
}
