package dev.tacit.sample;

import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Json;
import dev.tacit.Unique;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;

class User extends Entity {
  @Unique
  @NotBlank
  @Size(max = 40)
  String name;

  Settings settings = new Settings();

  @Inverse("sender")
  final List<Message> messages = new ArrayList<>();

  User(String name) {
    this.name = name;
  }

  /** Stored as JSON, in one column. */
  @Json
  static class Settings {
    String theme = "light";
  }
}
