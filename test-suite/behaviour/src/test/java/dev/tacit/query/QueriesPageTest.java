package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.query.Chats.*;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.List;
import java.util.stream.Stream;

/** Runs the examples of docs/queries.md. */
class QueriesPageTest {

  @OnBothDatabases
  void theExamplesDoWhatThePageSays(TestDatabase db) {
    Chats c = new Chats(db);
    Orm orm = c.orm;
    User ada = c.ada;
    Query<User> users = c.users();
    String site = "example.org";
    c.linus.links.put(site, "/linus");

    List<User> page =
        orm.find(User.class)
            .where("age", ge(30))
            .where("chats.name", like("Eng%"))
            .orderByDescending("donations")
            .with("messages.chat")
            .limit(20)
            .list();
    assertThat(page).containsExactly(c.grace, ada);

    Query<Chat> chats = orm.find(Chat.class);
    Query<Chat> same = chats.where("messages", and(is("sender", ada), is("text", "hi")));
    Query<Chat> any = chats.where("messages.sender", ada).where("messages.text", "hi");
    assertThat(same.list()).containsExactly(c.engines);
    assertThat(any.list()).containsExactly(c.engines, c.compilers);

    Query<User> dark = users.where("settings.theme", "dark");
    Query<User> admins = users.where("roles", contains("admin"));
    Query<User> linked = users.where("links." + site, not(null));
    assertThat(dark.list()).isEqualTo(admins.list()).containsExactly(ada);
    assertThat(linked.list()).containsExactly(c.linus);

    Query<User> modest = users.where("donations", and(sql("> ?", 1200), sql("< ?", 5700)));
    Query<User> alike = users.where("donations", sql("? < # AND # < ?", 1200, 5700));
    Query<User> readers = users.where(sql("{chats.messages.sender.name} = ?", "Linus"));
    Query<User> vain = users.where("chats", sql("{owner.name} = {name}"));
    assertThat(modest.list()).isEqualTo(alike.list()).containsExactly(ada);
    assertThat(readers.list()).isEqualTo(vain.list()).containsExactly(c.grace, c.linus);

    try (Stream<User> all = orm.find(User.class).orderBy("name").stream()) {
      all.forEach(user -> user.roles.add("member"));
    }
    assertThat(users.where("roles", contains("member")).count()).isEqualTo(4);

    assertThatThrownBy(() -> users.where("chats.mesages.text", "hi"))
        .hasMessage(
            "Cannot use the path \"chats.mesages.text\" from User: Chat has no field \"mesages\"."
                + " Did you mean \"messages\"? Valid names: id, name, owner, members, messages,"
                + " updatedAt.");
  }
}
