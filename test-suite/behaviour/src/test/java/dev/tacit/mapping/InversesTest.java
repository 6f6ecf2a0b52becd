package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Orm;
import dev.tacit.testing.OnBothDatabases;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

class InversesTest extends MappingFixture {
  static class Team extends Entity {
    String name;

    @Inverse("team")
    List<Player> players = new ArrayList<>();

    final List<Player> scouted = new ArrayList<>();

    @Inverse("team")
    @Nullable Coach coach;

    @Inverse("team")
    final Set<Trophy> trophies = new HashSet<>();

    Team(String name) {
      this.name = name;
    }
  }

  static class Player extends Entity {
    String name;
    @Nullable Team team;

    @Inverse("scouted")
    final Set<Team> scoutedBy = new HashSet<>();

    Player(String name, @Nullable Team team) {
      this.name = name;
      this.team = team;
    }
  }

  static class Coach extends Entity {
    String name;
    @Nullable Team team;

    Coach(String name) {
      this.name = name;
    }
  }

  static class Trophy extends Entity {
    Team team;
  }

  private Team red;
  private Team blue;
  private Player ann;
  private Player bob;

  /** Ann plays for Red, and Bob for nobody. No relation is loaded. */
  @BeforeEach
  void storeTeams() {
    open(Team.class);
    new Player("ann", new Team("red"));
    new Player("bob", null);
    new Team("blue");
    reload();
  }

  private void reload() {
    restart();
    red = one(Team.class, "name", "red");
    blue = one(Team.class, "name", "blue");
    ann = one(Player.class, "name", "ann");
    bob = one(Player.class, "name", "bob");
  }

  private List<String> storedPlayers(String team) {
    orm.flush();
    return db.texts(
        "select p.name from player p join team t on t.id = p.team_id where t.name = ? order by 1",
        team);
  }

  @OnBothDatabases
  void anInverseStoresNothingAndIsOrderedByKey() {
    blue.players.add(bob);
    blue.players.add(ann);

    assertThat(blue.players).containsExactly(ann, bob);
    reload();
    assertThat(blue.players).containsExactly(ann, bob);
    assertThat(db.tableNames()).filteredOn(name -> name.endsWith("_jt")).hasSize(1);
    assertThat(db.columnNames("team")).doesNotContain("coach_id");
  }

  @OnBothDatabases
  void assigningTheToOneMovesTheObjectBetweenLoadedInverses() {
    List<Player> reds = red.players;
    List<Player> blues = blue.players;
    assertThat(reds).containsExactly(ann);
    assertThat(blues).isEmpty();

    ann.team = blue;
    Player cy = new Player("cy", red);

    assertThat(reds).containsExactly(cy);
    assertThat(blues).containsExactly(ann);
  }

  @OnBothDatabases
  void assigningTheToOneShowsInInversesThatLoadLater() {
    ann.team = blue;

    assertThat(red.players).isEmpty();
    assertThat(blue.players).containsExactly(ann);
  }

  @OnBothDatabases
  void changingTheInverseAssignsTheToOne() {
    blue.players.add(ann);
    assertThat(ann.team).isSameAs(blue);
    assertThat(red.players).isEmpty();
    assertThat(storedPlayers("blue")).containsExactly("ann");

    blue.players.remove(ann);
    assertThat(ann.team).isNull();
    assertThat(storedPlayers("blue")).isEmpty();
  }

  @OnBothDatabases
  void settingBothSidesLinksOnce() {
    bob.team = red;
    red.players.add(bob);

    assertThat(red.players).containsExactly(ann, bob);
  }

  @OnBothDatabases
  void replacingOrClearingAnUnloadedInverseReachesRowsNeverLoaded() {
    restart();
    one(Team.class, "name", "red").players = List.of(one(Player.class, "name", "bob"));
    assertThat(storedPlayers("red")).containsExactly("bob");

    restart();
    one(Team.class, "name", "red").players.clear();
    assertThat(storedPlayers("red")).isEmpty();
  }

  static class League extends Entity {
    @Inverse("league")
    final List<Club> clubs = new ArrayList<>();

    League(int size) {
      for (int i = 0; i < size; i++) {
        clubs.add(new Club());
      }
    }
  }

  static class Club extends Entity {
    League league;
  }

  @OnBothDatabases
  void anInverseFilledInTheConstructorLinksItsElements() {
    orm.close();
    open(League.class);

    League league = new League(2);
    orm.flush();

    assertThat(league.clubs).hasSize(2).allMatch(club -> league.equals(club.league));
    assertThat(db.number("select count(league_id) from club")).isEqualTo(2);
  }

  @OnBothDatabases
  void aRequiredToOneCanBeMovedButNotRemovedThroughItsInverse() {
    Trophy cup = new Trophy();
    red.trophies.add(cup);

    assertThatThrownBy(() -> red.trophies.remove(cup))
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Trophy.team");
    assertThat(red.trophies).containsExactly(cup);

    blue.trophies.add(cup);
    assertThat(red.trophies).isEmpty();
    assertThat(cup.team).isSameAs(blue);
  }

  @OnBothDatabases
  void bothSidesOfAToManyFollowEachOther() {
    assertThat(bob.scoutedBy).isEmpty();

    red.scouted.add(bob);
    ann.scoutedBy.add(red);
    ann.scoutedBy.add(blue);

    assertThat(bob.scoutedBy).containsExactly(red);
    assertThat(red.scouted).containsExactly(bob, ann);
    reload();
    assertThat(ann.scoutedBy).containsExactly(red, blue);

    ann.scoutedBy.remove(red);
    blue.scouted.clear();

    assertThat(red.scouted).containsExactly(bob);
    assertThat(ann.scoutedBy).isEmpty();
    orm.flush();
    assertThat(db.count("team___scouted_jt")).isEqualTo(1);
  }

  @OnBothDatabases
  void anInverseShowsAnOwnerOnceWhileAnyOfItsDuplicatesRemains() {
    assertThat(bob.scoutedBy).isEmpty();
    red.scouted.addAll(List.of(bob, bob, bob));

    red.scouted.remove(0);
    assertThat(bob.scoutedBy).containsExactly(red);
    reload();
    assertThat(bob.scoutedBy).containsExactly(red);

    bob.scoutedBy.remove(red);
    assertThat(red.scouted).isEmpty();
  }

  @OnBothDatabases
  void aOneToOneFollowsEitherSideAndDisplacesTheFormerPartner() {
    assertThat(red.coach).isNull();
    Coach old = new Coach("old");
    old.team = red;
    assertThat(red.coach).isSameAs(old);
    reload();

    Coach fresh = new Coach("fresh");
    red.coach = fresh;
    assertThat(fresh.team).isSameAs(red);
    assertThat(one(Coach.class, "name", "old").team).isNull();

    blue.coach = fresh;
    assertThat(red.coach).isNull();
    reload();

    one(Coach.class, "name", "old").team = blue;
    orm.flush();
    assertThat(blue.coach.name).isEqualTo("old");
    assertThat(db.texts("select name from coach where team_id is not null")).containsExactly("old");

    blue.coach = null;
    orm.flush();
    assertThat(db.number("select count(team_id) from coach")).isZero();
  }

  @OnBothDatabases
  void theDatabaseKeepsAOneToOneUnique() {
    new Coach("a").team = red;
    new Coach("b").team = blue;
    orm.flush();

    assertThatThrownBy(
            () -> db.execute("update coach set team_id = (select id from team where name = 'red')"))
        .hasStackTraceContaining(db.isSqlite() ? "UNIQUE" : "unique");
  }

  @OnBothDatabases
  void aRollbackRestoresBothSidesOfEveryKind() {
    Coach coach = new Coach("coach");
    red.coach = coach;
    red.scouted.add(bob);
    List<Player> reds = red.players;
    assertThat(reds).containsExactly(ann);

    rolledBack(
        () -> {
          blue.players.add(ann);
          new Player("cy", red);
          blue.coach = coach;
          bob.scoutedBy.clear();
          blue.scouted.add(ann);
          assertThat(ann.scoutedBy).containsExactly(blue);
        });

    assertThat(ann.team).isSameAs(red);
    assertThat(reds).containsExactly(ann);
    assertThat(blue.players).isEmpty();
    assertThat(red.coach).isSameAs(coach);
    assertThat(blue.coach).isNull();
    assertThat(red.scouted).containsExactly(bob);
    assertThat(bob.scoutedBy).containsExactly(red);
    assertThat(ann.scoutedBy).isEmpty();
    assertThat(storedPlayers("red")).containsExactly("ann");
  }

  @OnBothDatabases
  void aBadElementChangesNothing() {
    bob.delete();

    assertThatThrownBy(() -> blue.players.addAll(List.of(ann, bob)))
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll("Team.players", "deleted");
    assertThatThrownBy(() -> red.players = List.of(bob)).isInstanceOf(ConstraintException.class);

    assertThat(storedPlayers("red")).containsExactly("ann");
  }

  @OnBothDatabases
  void aLinkMadeElsewhereShowsAlthoughItsOwnerHoldsAnOlderList() {
    assertThat(red.scouted).isEmpty();
    db.execute(
        """
      update team set name = 'crimson' where name = 'red';
      insert into team___scouted_jt (owner_id, target_id, position)
        select t.id, p.id, 1 from team t, player p where t.name = 'crimson' and p.name = 'bob';
      """);

    assertThat(one(Player.class, "name", "bob").scoutedBy).containsExactly(red);
  }

  static class Region extends Entity {
    String name;

    @Inverse("region")
    final List<Town> towns = new ArrayList<>();
  }

  static class Town extends Entity {
    String id;
    @Nullable Region region;
  }

  private Region openRegion() {
    orm.close();
    open(Region.class);
    Region region = new Region();
    region.name = "north";
    return region;
  }

  @OnBothDatabases
  void membersThatGetTheirKeysLateAreStillOrderedByThem() {
    Region north = openRegion();
    for (String id : List.of("b", "c", "a")) {
      Town town = new Town();
      town.region = north;
      town.id = id;
    }

    assertThat(north.towns).extracting(town -> town.id).containsExactly("a", "b", "c");
  }

  @OnBothDatabases
  void aRollbackOfAChangeThatWasNeverWrittenRestoresAnInverseReadMeanwhile() {
    Region created = openRegion();
    Town town = new Town();
    town.id = "a";
    town.region = created;
    restart();
    Region north = only(Region.class);
    Town loaded = only(Town.class);

    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      loaded.region = new Region();
                      assertThat(north.towns).isEmpty();
                    }))
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Region.name");

    assertThat(north.towns).containsExactly(loaded);
  }

  @OnBothDatabases
  void aRolledBackObjectKeepsWhatItsConstructorPutIntoAnInverse() {
    orm.close();
    open(League.class);
    List<League> made = new ArrayList<>();
    rolledBack(() -> made.add(new League(2)));
    League league = made.get(0);
    league.clubs.add(Orm.unsaved(Club::new));

    orm.add(league);
    orm.flush();

    assertThat(db.number("select count(league_id) from club")).isEqualTo(3);
  }
}
