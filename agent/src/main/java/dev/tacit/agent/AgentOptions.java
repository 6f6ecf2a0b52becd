package dev.tacit.agent;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** What follows the jar in {@code -javaagent:tacit-agent.jar=packages=a:b,verbose,dump=dir}. */
record AgentOptions(Scope scope, boolean verbose, @Nullable Path dumpDirectory) {

  static AgentOptions parse(String text) {
    List<String> packages = new ArrayList<>();
    List<String> excluded = new ArrayList<>();
    boolean verbose = false;
    Path dumpDirectory = null;
    for (StringTokenizer options = new StringTokenizer(text, ","); options.hasMoreTokens(); ) {
      String option = options.nextToken().trim();
      int equals = option.indexOf('=');
      String name = equals < 0 ? option : option.substring(0, equals);
      String value = equals < 0 ? "" : option.substring(equals + 1);
      if (option.equals("verbose")) {
        verbose = true;
      } else if (name.equals("packages") && !value.isEmpty()) {
        addNames(value, packages);
      } else if (name.equals("exclude") && !value.isEmpty()) {
        addNames(value, excluded);
      } else if (name.equals("dump") && !value.isEmpty()) {
        dumpDirectory = Path.of(value);
      } else {
        throw new IllegalArgumentException(
            "The Tacit agent does not understand the option '"
                + option
                + "'. It takes packages=a.b:c.d, exclude=a.b:c.D, verbose and dump=directory,"
                + " with commas between them.");
      }
    }
    return new AgentOptions(new Scope(packages, excluded), verbose, dumpDirectory);
  }

  private static void addNames(String value, List<String> internalNames) {
    for (StringTokenizer names = new StringTokenizer(value, ":"); names.hasMoreTokens(); ) {
      String name = names.nextToken().trim();
      if (name.endsWith(".*")) {
        name = name.substring(0, name.length() - 2);
      }
      for (int i = 0; i < name.length(); i++) {
        if (name.charAt(i) != '.' && !Character.isJavaIdentifierPart(name.charAt(i))) {
          throw new IllegalArgumentException(
              "The Tacit agent was given '"
                  + name
                  + "', which is not the name of a package or class. Put a colon between names.");
        }
      }
      internalNames.add(name.replace('.', '/'));
    }
  }
}
