package dev.tacit.sample;

import dev.tacit.Cascade;
import dev.tacit.Entity;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;

class Message extends Entity {
  @Cascade final Chat chat;
  final User sender;

  @NotBlank
  @Size(max = 500)
  String text;

  final Instant sentAt = Instant.now();
  int likes;

  Message(Chat chat, User sender, String text) {
    this.chat = chat;
    this.sender = sender;
    this.text = text;
  }
}
