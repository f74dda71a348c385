package dev.coffer.samples.shop.model;

import dev.coffer.Many;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;
import org.jspecify.annotations.Nullable;

/** Someone who makes albums. */
@Table("Artist")
public record Artist(
    @Id @Column("ArtistId") long id, @Column("Name") @Nullable String name, Many<Album> albums) {}
