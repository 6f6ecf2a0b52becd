package dev.tacit.bench;

import java.time.Instant;

/** An author as a plain object: the input, the expected state, and JDBC's entity. */
public final class AuthorRow implements AuthorView {
  private final long id;
  private final String name;
  private final String email;
  private final int age;
  double score;
  private final boolean active;
  private final Instant createdAt;
  int version;

  AuthorRow(
      long id,
      String name,
      String email,
      int age,
      double score,
      boolean active,
      Instant createdAt,
      int version) {
    this.id = id;
    this.name = name;
    this.email = email;
    this.age = age;
    this.score = score;
    this.active = active;
    this.createdAt = createdAt;
    this.version = version;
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
