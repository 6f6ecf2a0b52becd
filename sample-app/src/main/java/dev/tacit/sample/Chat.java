package dev.tacit.sample;

import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Unique;
import jakarta.validation.constraints.Pattern;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

class Chat extends Entity {
  @Unique
  @Pattern(regexp = "[a-z0-9-]{1,40}", message = "must be 1 to 40 of a-z, 0-9 and -")
  String name;

  final Set<User> members = new LinkedHashSet<>();

  @Inverse("chat")
  final List<Message> messages = new ArrayList<>();

  Chat(String name) {
    this.name = name;
  }

  /** Whoever posts becomes a member. */
  Message post(User sender, String text) {
    members.add(sender);
    return new Message(this, sender, text);
  }
}
