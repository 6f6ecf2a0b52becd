package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.List;

class LombokTest {
  // The generated hashCode, equals and toString of these two call each other without end.
  private static final String SOURCE =
      """
      import dev.tacit.*;
      import java.util.*;
      import lombok.*;

      public class League {
        @Data @Builder @AllArgsConstructor @EqualsAndHashCode(callSuper = false)
        static class Team extends Entity {
          private final String name;
          @Builder.Default private int points = 3;
          @Inverse("team") @Builder.Default private Set<Player> players = new HashSet<>();
          @Singular private List<String> colours;
        }

        @Data @NoArgsConstructor @EqualsAndHashCode(callSuper = false)
        static class Player extends Entity {
          @NonNull private String name;
          private Team team;
        }

        public static void main(String[] args) {
          try (Orm orm = Orm.open(args[0], Team.class)) {
            Team team = Team.builder().name("Rovers").colour("red").build();
            for (String name : List.of("Ada", "Grace")) {
              Player player = new Player();
              player.setName(name);
              player.setTeam(team);
            }
          }
          try (Orm orm = Orm.open(args[0], Team.class)) {
            Team team = orm.find(Team.class).where(t -> t.getPoints() == 3).one().orElseThrow();
            System.out.println(team.getPlayers().size() + " " + team.getColours());
            team.setPoints(6);
            team.getPlayers().forEach(player -> player.setName(player.getName() + "!"));
          }
        }
      }
      """;

  @OnBothDatabases
  void dataClassesAndBuildersAreStoredWithoutACallToTheirHashCode(TestDatabase db) {
    JavaSources sources =
        JavaSources.of(SOURCE).options("-processorpath", Jars.joined(Jars.matching("lombok")));
    try (CompiledClasses classes = sources.compile()) {
      ChildJvm jvm =
          ChildJvm.launching("League", db.url()).classPath(Jars.runtimeAnd(classes.directory()));

      assertThat(jvm.run().assertSuccess().lines()).containsExactly("2 [red]");
    }
    assertThat(db.rows("select name, points from team")).containsExactly(List.of("Rovers", 6L));
    assertThat(db.texts("select name from player")).containsOnly("Ada!", "Grace!");
  }
}
