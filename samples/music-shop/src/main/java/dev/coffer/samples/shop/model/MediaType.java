package dev.coffer.samples.shop.model;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;
import org.jspecify.annotations.Nullable;

/** A file format. */
@Table("MediaType")
public record MediaType(
    @Id @Column("MediaTypeId") long id, @Column("Name") @Nullable String name) {}
