package dev.tacit.bench.tacit;

import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Inverse;
import dev.tacit.bench.AuthorView;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

class Author extends Entity implements AuthorView {
  @Id(generated = false)
  long id;

  String name;
  String email;
  int age;
  double score;
  boolean active;
  Instant createdAt;

  @Inverse("author")
  List<Post> posts = new ArrayList<>();

  Author(AuthorView row) {
    id = row.getId();
    name = row.getName();
    email = row.getEmail();
    age = row.getAge();
    score = row.getScore();
    active = row.isActive();
    createdAt = row.getCreatedAt();
  }

  @Override
  public long getId() {
    return id;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public String getEmail() {
    return email;
  }

  @Override
  public int getAge() {
    return age;
  }

  @Override
  public double getScore() {
    return score;
  }

  @Override
  public boolean isActive() {
    return active;
  }

  @Override
  public Instant getCreatedAt() {
    return createdAt;
  }
}
