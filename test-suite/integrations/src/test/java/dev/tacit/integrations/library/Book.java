package dev.tacit.integrations.library;

import dev.tacit.Entity;
import java.io.Serializable;

public class Book extends Entity implements Serializable {
  public String title;

  public Book() {}

  public Book(String title) {
    this.title = title;
  }
}
