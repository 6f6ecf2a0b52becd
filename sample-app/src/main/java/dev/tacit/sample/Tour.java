package dev.tacit.sample;

import dev.tacit.ConstraintException;
import dev.tacit.Orm;
import java.util.List;

/** Chats on the console. Nothing here calls save: {@code new} and assignment do that. */
final class Tour {
  private final Orm orm;

  Tour(Orm orm) {
    this.orm = orm;
  }

  void run() {
    showEarlierRuns();
    Message answer = talk();
    ask();
    changeOurMinds(answer);
    System.out.printf(
        "%nThe table message now has %d rows. Run this again to see them come back.%n",
        orm.find(Message.class).count());
  }

  private void showEarlierRuns() {
    long count = orm.find(Message.class).count();
    if (count == 0) {
      System.out.println("The database is empty: this is the first run.");
      return;
    }
    System.out.println("Earlier runs left " + count + " messages. The latest:");
    List<Message> latest =
        orm.find(Message.class).orderByDescending(m -> m.sentAt).limit(10).list();
    for (int i = latest.size() - 1; i >= 0; i--) {
      show(latest.get(i));
    }
  }

  private Message talk() {
    // A lambda becomes SQL. And where no row is found, new makes one.
    Chat chat =
        orm.find(Chat.class)
            .where(c -> c.name.equals("engines"))
            .one()
            .orElseGet(() -> new Chat("engines"));
    User ada = user("Ada");
    User grace = user("Grace");
    long run = orm.find(Message.class).where(m -> m.text.startsWith("Is this run")).count() + 1;

    Message question = chat.post(ada, "Is this run " + run + "? I never called save.");
    Message answer = chat.post(grace, "It is run " + run + ", and you never will.");
    answer.likes++; // saved
    ada.settings.theme = "dark"; // saved, inside a JSON column

    System.out.println("\nThis run adds:");
    show(question);
    show(answer);
    return answer;
  }

  private User user(String name) {
    return orm.find(User.class)
        .where(u -> u.name.equals(name))
        .one()
        .orElseGet(() -> new User(name));
  }

  private void ask() {
    List<String> liked =
        orm.find(User.class)
            .where(u -> u.messages.stream().anyMatch(m -> m.likes > 0))
            .orderBy(u -> u.name)
            .select(u -> u.name);
    var inTheDark = orm.find(User.class).where(u -> u.settings.theme.equals("dark"));

    System.out.println("\nLambdas run in the database:");
    System.out.println("  u -> u.messages.stream().anyMatch(m -> m.likes > 0)  finds " + liked);
    System.out.println(
        "  u -> u.settings.theme.equals(\"dark\")  finds " + inTheDark.select(u -> u.name));
    System.out.println("  The second one is: " + inTheDark.toSql());
  }

  private void changeOurMinds(Message answer) {
    System.out.println("\nA transaction is all or nothing, for the objects too:");
    try {
      orm.transaction(
          () -> {
            answer.likes += 100;
            answer.text = ""; // breaks @NotBlank, and throws on this line
          });
    } catch (ConstraintException e) {
      System.out.println("  " + e.getMessage());
    }
    System.out.println("  So the 100 likes before it are undone: likes = " + answer.likes);
  }

  private static void show(Message message) {
    // Reading chat and sender loads them, in batches.
    System.out.printf("  #%s  %s: %s%n", message.chat.name, message.sender.name, message.text);
  }
}
