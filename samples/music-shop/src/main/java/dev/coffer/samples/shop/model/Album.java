package dev.coffer.samples.shop.model;

import dev.coffer.Many;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;

/** A record, with its tracks. */
@Table("Album")
public record Album(
    @Id @Column("AlbumId") long id,
    @Column(value = "Title", notNull = true) String title,
    @References(Artist.class) @Column("ArtistId") long artistId,
    Many<Track> tracks) {}
