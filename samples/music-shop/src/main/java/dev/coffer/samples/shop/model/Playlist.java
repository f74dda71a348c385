package dev.coffer.samples.shop.model;

import dev.coffer.Many;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Related;
import dev.coffer.annotation.Table;
import org.jspecify.annotations.Nullable;

/** A choice of tracks. */
@Table("Playlist")
public record Playlist(
    @Id @Column("PlaylistId") long id,
    @Column("Name") @Nullable String name,
    @Related(through = PlaylistTrack.class) Many<Track> tracks) {}
