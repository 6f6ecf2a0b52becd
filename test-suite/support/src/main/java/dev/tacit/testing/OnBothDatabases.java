package dev.tacit.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test once on SQLite and once on PostgreSQL. The test, and its {@code @BeforeEach} and
 * {@code @AfterEach} methods, may take a {@link TestDatabase}: the same empty one for all of a run.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@TestTemplate
@ExtendWith(DatabaseRuns.class)
public @interface OnBothDatabases {}
