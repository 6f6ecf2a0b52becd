package dev.tacit.docs;

import dev.tacit.Entity;
import dev.tacit.Json;
import dev.tacit.Orm;
import dev.tacit.Unique;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

class User extends Entity {
  @Unique String email;
  @Nullable String bio;
  Settings settings = new Settings();
  final List<User> friends = new ArrayList<>();

  User(String email) {
    this.email = email;
  }
}

@Json
class Settings {
  String theme = "system";
}

/** The README's opening example. */
final class Pitch {
  public static void main(String[] args) {
    try (Orm orm = Orm.open("jdbc:sqlite:app.db", User.class)) {
      User ada = new User("ada@example.org"); // saved
      ada.settings.theme = "dark"; // saved, inside a JSON column
      ada.friends.add(new User("grace@example.org")); // saved

      List<User> dark = orm.find(User.class).where(u -> u.settings.theme.equals("dark")).list();

      orm.transaction(
          () -> { // all or nothing, in the database and in the objects
            ada.bio = "Analyst";
            ada.friends.clear();
          });
      System.out.println(dark.get(0).email);
    }
  }
}
