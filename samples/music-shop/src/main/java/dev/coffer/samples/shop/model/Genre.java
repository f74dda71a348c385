package dev.coffer.samples.shop.model;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;
import org.jspecify.annotations.Nullable;

/** A kind of music. */
@Table("Genre")
public record Genre(@Id @Column("GenreId") long id, @Column("Name") @Nullable String name) {}
