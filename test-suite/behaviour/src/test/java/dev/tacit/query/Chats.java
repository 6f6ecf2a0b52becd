package dev.tacit.query;

import dev.tacit.Cascade;
import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Json;
import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.Unique;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A small chat model with a known population. */
final class Chats {

  static class User extends Entity {
    @Unique String name;
    @Nullable Integer age;
    BigDecimal donations = BigDecimal.ZERO;
    @Nullable User mentor;
    Settings settings = new Settings();
    Set<String> roles = new LinkedHashSet<>();
    Map<String, String> links = new LinkedHashMap<>();

    @Inverse("members")
    final List<Chat> chats = new ArrayList<>();

    @Inverse("sender")
    final List<Message> messages = new ArrayList<>();

    User(String name, @Nullable Integer age) {
      this.name = name;
      this.age = age;
    }
  }

  @Json
  static class Settings {
    String theme = "system";
    int fontSize = 12;
  }

  static class Chat extends Entity {
    String name;
    User owner;
    final List<User> members = new ArrayList<>();

    @Inverse("chat")
    final List<Message> messages = new ArrayList<>();

    Chat(String name, User owner, User... members) {
      this.name = name;
      this.owner = owner;
      this.members.addAll(List.of(members));
    }
  }

  static class Message extends Entity {
    @Cascade Chat chat;
    User sender;
    String text;

    Message(Chat chat, User sender, String text) {
      this.chat = chat;
      this.sender = sender;
      this.text = text;
    }
  }

  final Statements statements = new Statements();
  final Orm orm;
  final User ada;
  final User grace;
  final User linus;
  final User loner;
  final Chat engines;
  final Chat compilers;
  final Chat empty;

  Chats(TestDatabase db) {
    this(db, Orm.builder());
  }

  Chats(TestDatabase db, Orm.Builder builder) {
    orm =
        db.closeAfterTest(
            builder.url(db.url()).entities(User.class).onStatement(statements).open());
    ada = new User("Ada", 36);
    grace = new User("Grace", 85);
    linus = new User("Linus", 21);
    loner = new User("loner", null);
    ada.donations = new BigDecimal("1500.50");
    grace.donations = new BigDecimal("10000");
    linus.donations = new BigDecimal("9");
    linus.mentor = grace;
    grace.mentor = ada;
    ada.settings.theme = "dark";
    grace.settings.fontSize = 9;
    ada.roles.addAll(List.of("admin", "author"));
    grace.roles.add("administrator");
    engines = new Chat("Engines", ada, ada, grace, ada);
    compilers = new Chat("Grace", grace, grace, linus);
    empty = new Chat("Empty", linus);
    new Message(engines, ada, "hi");
    new Message(engines, grace, "bye");
    new Message(compilers, ada, "bye");
    new Message(compilers, linus, "hi");
    orm.flush();
    statements.clear();
  }

  Query<User> users() {
    return orm.find(User.class);
  }

  Query<Chat> chats() {
    return orm.find(Chat.class);
  }
}
