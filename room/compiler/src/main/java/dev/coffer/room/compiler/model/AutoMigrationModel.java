package dev.coffer.room.compiler.model;

import com.palantir.javapoet.ClassName;
import dev.coffer.internal.schema.Hint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An {@code @AutoMigration}. Its hints name each table as version {@code to} does. {@code provided}
 * says that the builder is given the spec's instance.
 */
public record AutoMigrationModel(
    int from, int to, List<Hint> hints, @Nullable ClassName spec, boolean provided) {}
