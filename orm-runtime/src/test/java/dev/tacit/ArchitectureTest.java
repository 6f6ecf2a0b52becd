package dev.tacit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.tacit.internal.db.Dialect;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "dev.tacit.internal";

  /** Each may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "db",
          "value",
          "model",
          "schema",
          "tracking",
          "flush",
          "query",
          "lambda",
          "transaction",
          "cache",
          "http");

  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .importUrl(Orm.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void eachInternalPackageUsesOnlyThoseBeforeIt() {
    for (JavaClass user : RUNTIME) {
      for (var dependency : user.getDirectDependenciesFromSelf()) {
        if (isInternal(user) && isInternal(dependency.getTargetClass())) {
          assertThat(rank(dependency.getTargetClass()))
              .as(dependency::getDescription)
              .isLessThanOrEqualTo(rank(user));
        }
      }
    }
  }

  @Test
  void onlyTheDbPackageAsksWhichDatabaseItHas() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + ".db..")
        .should()
        .accessField(Dialect.class, "SQLITE")
        .orShould()
        .accessField(Dialect.class, "POSTGRES")
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("org.sqlite..", "org.postgresql..")
        .check(RUNTIME);
  }

  @Test
  void noPublicSignatureMentionsAnInternalType() {
    Stream<String> signatures =
        RUNTIME.stream()
            .filter(type -> !isInternal(type))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(method -> (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
            .map(Method::toGenericString);

    assertThat(signatures).isNotEmpty().noneMatch(signature -> signature.contains(INTERNAL));
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().startsWith(INTERNAL);
  }

  /** The wiring, in the internal package itself, comes last. */
  private static int rank(JavaClass type) {
    if (type.getPackageName().equals(INTERNAL)) {
      return ORDER.size();
    }
    String name = type.getPackageName().split("\\.", -1)[3];
    assertThat(ORDER).contains(name);
    return ORDER.indexOf(name);
  }
}
