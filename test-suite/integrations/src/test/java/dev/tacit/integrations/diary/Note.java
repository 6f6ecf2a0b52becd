package dev.tacit.integrations.diary;

import dev.tacit.Entity;

public class Note extends Entity {
  public String text;
  public int stars = 1;

  public Note(String text) {
    this.text = text;
  }

  public Note() {
    this("untitled");
  }

  public boolean isGood() {
    return stars > 3;
  }
}
