package dev.coffer.samples.shop.model;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;

/** Puts a track on a playlist. */
@Table("PlaylistTrack")
public record PlaylistTrack(
    @Id @References(Playlist.class) @Column("PlaylistId") long playlistId,
    @Id @References(Track.class) @Column("TrackId") long trackId) {}
