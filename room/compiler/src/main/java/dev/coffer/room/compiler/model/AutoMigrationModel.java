package dev.coffer.room.compiler.model;

import com.palantir.javapoet.ClassName;
import dev.coffer.internal.schema.Hint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An {@code @AutoMigration}. {@code hints} are its spec's renames and deletions, with the table
 * names of version {@code to}. {@code provided} says that the app passes the spec's instance to the
 * builder.
 */
public record AutoMigrationModel(
    int from, int to, List<Hint> hints, @Nullable ClassName spec, boolean provided) {}
