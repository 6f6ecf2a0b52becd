package dev.tacit.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.tacit.Entity;
import dev.tacit.Json;
import dev.tacit.Orm;
import dev.tacit.RenamedFrom;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** What the JSON in a column looks like, and how that of an older class loads. */
class StoredJsonTest {
  record Address(@RenamedFrom("town") String city, int floor) {}

  @Json
  static class Profile {
    String name = "initial";
    int visits = 5;
    List<String> badges = new ArrayList<>();
    @Nullable Address address;
  }

  static class Member extends Entity {
    Profile profile = new Profile();
    Map<String, Object> extra = new HashMap<>();
    Map<Address, Instant> moves = new HashMap<>();
  }

  private Orm orm;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(Orm.open(db.url(), Member.class));
  }

  private Member load() {
    orm.flush();
    return Threads.call(() -> orm.find(Member.class).one().orElseThrow());
  }

  @OnBothDatabases
  void missingMembersGetDefaultsAndUnknownOnesAreKept(TestDatabase db) {
    new Member();
    orm.flush();
    db.execute(
        "update member set profile = '{\"old\":[1],\"address\":{\"town\":\"Bath\",\"zip\":7}}'");

    Profile profile = load().profile;
    assertThat(profile.name).isEqualTo("initial");
    assertThat(profile.visits).isEqualTo(5);
    assertThat(profile.address).isEqualTo(new Address("Bath", 0));
    profile.badges.add("new");
    orm.flush();

    assertThat(JsonParser.parseString(db.text("select profile from member")))
        .isEqualTo(
            JsonParser.parseString(
                "{name:initial, visits:5, badges:[new], old:[1], address:{city:Bath, floor:0, zip:7}}"));
  }

  @OnBothDatabases
  void untypedNumbersStayExactAndNullValuesSurvive() {
    Map<String, Object> extra = new Member().extra;
    extra.put("long", Long.MAX_VALUE);
    extra.put("huge", BigInteger.TEN.pow(30));
    extra.put("decimal", new BigDecimal("0.1000000000000000000000010"));
    extra.put("nothing", null);
    extra.put("list", Arrays.asList(true, null, "1"));

    assertThat(load().extra).isEqualTo(extra).hasSize(5);

    extra.putAll(Map.of("int", 1, "double", 0.5));
    assertThat(load().extra)
        .containsEntry("int", 1L)
        .containsEntry("double", new BigDecimal("0.5"));
  }

  @OnBothDatabases
  void aRecordWorksAloneAndAsAKey() {
    Address home = new Address("Bath", 2);
    assertThat(home.city()).isEqualTo("Bath");

    new Member().moves.put(home, Instant.EPOCH);

    assertThat(load().moves).isEqualTo(Map.of(home, Instant.EPOCH));
  }
}
