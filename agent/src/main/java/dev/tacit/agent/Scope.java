package dev.tacit.agent;

import java.util.List;

/** Decides from a class's name alone how closely the agent looks at it. */
final class Scope {
  /**
   * Packages known to declare no entity, which spares thousands of class-file lookups at start.
   * Being wrong here loses nothing: {@code open} refuses a class that was not woven.
   */
  private static final String[] LIBRARIES = {
    "java/",
    "javax/",
    "jdk/",
    "sun/",
    "com/sun/",
    "jakarta/",
    "kotlin/",
    "kotlinx/",
    "scala/",
    "groovy/",
    "reactor/",
    "dev/tacit/internal/",
    "ch/qos/logback/",
    "com/fasterxml/",
    "com/google/common/",
    "com/google/gson/",
    "com/google/protobuf/",
    "io/micrometer/",
    "io/netty/",
    "net/bytebuddy/",
    "net/jqwik/",
    "tools/jackson/",
    "org/apache/catalina/",
    "org/apache/commons/",
    "org/apache/coyote/",
    "org/apache/el/",
    "org/apache/juli/",
    "org/apache/logging/",
    "org/apache/maven/",
    "org/apache/naming/",
    "org/apache/tomcat/",
    "org/aspectj/",
    "org/assertj/",
    "org/eclipse/jdt/",
    "org/eclipse/jetty/",
    "org/gradle/",
    "org/hibernate/",
    "org/jacoco/",
    "org/junit/",
    "org/mockito/",
    "org/objectweb/asm/",
    "org/slf4j/",
    "org/thymeleaf/",
    "org/yaml/snakeyaml/",
  };

  private static final String SPRING = "org/springframework/";

  private final List<String> packages;
  private final List<String> excluded;

  Scope(List<String> packages, List<String> excluded) {
    this.packages = List.copyOf(packages);
    this.excluded = List.copyOf(excluded);
  }

  /** Tells whether the class is left alone altogether, its use of reflection included. */
  boolean ignores(String name) {
    return name.startsWith("jdk/")
        || name.startsWith("sun/")
        || name.startsWith("com/sun/tools/")
        || name.startsWith("dev/tacit/internal/")
        || name.startsWith("org/sqlite/")
        || name.startsWith("org/postgresql/")
        || name.startsWith("com/zaxxer/hikari/")
        || covers(excluded, name);
  }

  /** Tells whether the class's reads and writes of fields are looked at. */
  boolean scans(String name) {
    return packages.isEmpty() || covers(packages, name);
  }

  /** Tells whether the class could be an entity or a {@code @Json} class. */
  boolean mayWeave(String name) {
    return (packages.isEmpty() ? !isLibrary(name) : covers(packages, name)) && !ignores(name);
  }

  static boolean isLibrary(String name) {
    if (name.startsWith(SPRING)) {
      return !name.startsWith("samples/", SPRING.length());
    }
    for (String library : LIBRARIES) {
      if (name.startsWith(library)) {
        return true;
      }
    }
    return false;
  }

  private static boolean covers(List<String> packagesOrClasses, String name) {
    for (int i = 0; i < packagesOrClasses.size(); i++) {
      String prefix = packagesOrClasses.get(i);
      if (name.startsWith(prefix)
          && (name.length() == prefix.length()
              || "/$".indexOf(name.charAt(prefix.length())) >= 0)) {
        return true;
      }
    }
    return false;
  }
}
